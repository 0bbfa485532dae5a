"""Which library files a script depends on, so that an edit reruns exactly the rules that it affects."""

import ast
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


@cache
def _imported(path: Path) -> list[Path]:
    modules = []
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.ImportFrom):
            modules += [str(node.module), *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
    files = (
        _PACKAGE.joinpath(*m.split(".")[1:]).with_suffix(".py") for m in modules if m.startswith("hillseq.")
    )
    return [file for file in files if file.exists()]


def library_files(script: Path) -> list[str]:
    """Every module of ours that `script` imports, directly or not, and their style files."""
    found: set[Path] = set()
    pending = [script]
    while pending:
        new = set(_imported(pending.pop())) - found
        found |= new
        pending += new
    styles = {file.with_suffix(".mplstyle") for file in found}
    return sorted(str(file) for file in found | styles if file.exists())
