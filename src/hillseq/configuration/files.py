"""Reading and layering config files, as people save them."""

import re
from pathlib import Path
from typing import Any

import yaml

from hillseq.errors import InputError
from hillseq.signals.text import read_text


def workflow_folder() -> Path:
    """Where the Snakefile and the default config are: inside the installed package, or in its checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "workflow" if (package / "workflow").is_dir() else package.parents[1]


def _check_unique(node: yaml.Node | None, path: Path) -> None:
    seen = set()
    for key, value in node.value if isinstance(node, yaml.MappingNode) else []:
        if (name := str(key.value).lower()) in seen:
            raise InputError(f"{path}, line {key.start_mark.line + 1}: {key.value} is given twice")
        seen.add(name)
        _check_unique(value, path)


def read_config(path: Path) -> dict[str, Any]:
    """Every value stays text until it is validated, so that YAML cannot read 010 as 8."""
    text = read_text(path).expandtabs(2).replace("\xa0", " ")
    try:
        _check_unique(yaml.compose(text), path)
        content = yaml.load(text, yaml.BaseLoader) or {}
    except yaml.YAMLError as error:
        raise InputError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold lines of the form `key: value`")
    return content


def _plain(value: Any) -> Any:
    """Fortran exponents, decimal commas and Unicode minus signs. 1,000 is ambiguous, and is left to fail."""
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, str) and re.fullmatch(
        r"(?![-−]?[1-9]\d{0,2},\d{3}$)[-−+]?\d*[.,]?\d+([eEdD][-−+]?\d+)?", value
    ):
        number = float(value.translate(str.maketrans("dD,−", "ee.-")))
        return int(value) if value.isdecimal() else number
    return value


def layered(*configs: dict[str, Any]) -> dict[str, Any]:
    """Merge configs, later ones winning key by key. Keys ignore case and surrounding spaces."""
    merged: dict[str, Any] = {}
    for config in configs:
        for key, value in config.items():
            key = str(key).strip().lower()
            if isinstance(value, dict):
                merged[key] = layered(merged[key] if isinstance(merged.get(key), dict) else {}, value)
            else:
                merged[key] = value if key == "results" else _plain(value)
    return merged
