"""The report: the tables and figures of one run, put through a template."""

import base64
import json
import platform
import subprocess
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from hillseq import __version__
from hillseq.replication.tables import with_interval
from hillseq.replication.verdicts import VERDICTS

_PACKAGES = ["numba", "llvmlite", "numpy", "scipy", "matplotlib", "pandas", "pyarrow"]


def _read(path: Path) -> pd.DataFrame:
    table = pd.read_csv(path)
    table = table.fillna(
        {name: "" for name in ("region", "verdict") if name in table and table[name].notna().any()}
    )
    return table.assign(
        ours=[with_interval(row) for row in table.itertuples()],
        paper=["" if pd.isna(value) else f"{value:.4g}" for value in table.paper],
        verdict=[word if isinstance(word, str) else "" for word in table.verdict],
    )


def scores(tables: Path) -> dict[str, Any]:
    """What the templates show of the tables in a folder."""
    claims, appendix, variants = (
        _read(tables / f"{name}.csv") for name in ("claims", "appendix_d", "sensitivity")
    )
    # A variant that changes only one case is completed by the default protocol's other case.
    whole = {
        name: pd.concat([rows, appendix[~appendix.case.isin(rows.case)]]).verdict
        for name, rows in variants[variants.variant != "paper_size"].groupby("variant", sort=False)
    }
    return {
        "judged": claims.verdict.ne("").any(),
        "claims": list(claims.itertuples()),
        "counts": {word: int(claims.verdict.eq(word).sum()) for word in VERDICTS},
        "appendix": list(appendix.itertuples()),
        "variants": {
            name: {word: int(words.eq(word).sum()) for word in VERDICTS} for name, words in whole.items()
        },
        "matching": [name for name, words in whole.items() if not words.eq("differs").any()],
    }


def figure_entry(png: Path, caption: Path) -> dict[str, str]:
    number = png.stem[3:5] if png.stem.startswith("fig") else ""
    return {
        "name": png.stem,
        "title": f"Fig. {int(number)}" if number else png.stem.replace("_", ": ").capitalize(),
        "target": f"fig{number}" if number else png.stem,
        "caption": " ".join(caption.read_text("utf-8").split()),
        "base64": base64.b64encode(png.read_bytes()).decode(),
    }


def _commit(root: Path) -> str:
    """That of the checkout at `root`, and not of a repository that merely holds an installed copy."""
    if not (root / ".git").exists():
        return "unknown"
    try:
        command = ["git", "--git-dir=.git", "describe", "--always", "--dirty"]
        return subprocess.run(command, cwd=root, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown"


def provenance(root: Path, config: dict[str, Any], snakemake: str | None = None) -> dict[str, Any]:
    """`snakemake` is its version, for a job whose own environment does not have it."""
    info = Path("/proc/cpuinfo")
    names = [
        line.split(":")[1]
        for line in (info.read_text() if info.exists() else "").splitlines()
        if "model name" in line
    ]
    facts = {
        "commit": _commit(root),
        "CPU": (names or [platform.machine()])[0].strip(),
        "Python": platform.python_version(),
        "hillseq": __version__,
        "snakemake": snakemake or version("snakemake"),
    }
    return {
        "facts": facts | {name: version(name) for name in _PACKAGES},
        "config": "\n".join(
            f"{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in config.items()
        ),
    }


def render(template: Path, **context: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(template.parent),
        autoescape=jinja2.select_autoescape(["html"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(template.name).render(context)
