"""Reading and layering config files, as people save them."""

import math
import re
from pathlib import Path
from typing import Any

import yaml

from hillseq.errors import InputError
from hillseq.signals.text import read_text

_DEEPEST, _MOST_VALUES = 20, 100_000
_LARGEST_INTEGER = 1e100  # a product of larger ones might not fit a float


def workflow_folder() -> Path:
    """Return the folder of the Snakefile and the default config: in the package, or in its checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "workflow" if (package / "workflow").is_dir() else package.parents[1]


def check_nesting(text: str, name: object) -> yaml.Node | None:
    """Parse YAML to its tree of nodes, and refuse one that is very deep, or endless or huge by aliases."""
    refusal = InputError(f"{name} is nested too deeply to be a config")
    try:
        level = [tree := yaml.compose(text)]
    except RecursionError:
        raise refusal from None
    except (OverflowError, ValueError):
        raise InputError(f"{name} has an escape that stands for no character") from None
    for _ in range(_DEEPEST):
        lists = [node.value for node in level if isinstance(node, yaml.CollectionNode)]
        if sum(map(len, lists)) > _MOST_VALUES:
            raise refusal
        level = [
            node for items in lists for item in items for node in (item if type(item) is tuple else [item])
        ]
    if level:
        raise refusal
    return tree


def _check_unique(node: yaml.Node | None, path: Path) -> None:
    seen = set()
    for key, value in node.value if isinstance(node, yaml.MappingNode) else []:
        if (name := str(key.value).lower()) in seen:
            raise InputError(f"{path}, line {key.start_mark.line + 1}: {key.value} is given twice")
        seen.add(name)
        _check_unique(value, path)


def read_config(path: Path) -> dict[str, Any]:
    """Read a YAML config file. Every value stays text until it is validated, so 010 is never read as 8."""
    text = read_text(path).expandtabs(2).replace("\xa0", " ")
    try:
        _check_unique(tree := check_nesting(text, path), path)
        content = (tree and yaml.BaseLoader("").construct_document(tree)) or {}
    except yaml.YAMLError as error:
        raise InputError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold lines of the form `key: value`")
    return content


def _plain(value: Any) -> Any:
    """Read numbers with Fortran exponents, decimal commas or Unicode minus signs.

    1,000 is ambiguous, so it stays text, and fails when the config is validated.
    """
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, int) and abs(value) > _LARGEST_INTEGER:
        return math.inf
    if isinstance(value, str) and re.fullmatch(
        r"(?![-−]?[1-9]\d{0,2},\d{3}$)[-−+]?\d*[.,]?\d+([eEdD][-−+]?\d+)?", value
    ):
        number = float(value.translate(str.maketrans("dD,−", "ee.-")))
        return int(value) if value.isdecimal() and len(value) <= 100 else number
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
