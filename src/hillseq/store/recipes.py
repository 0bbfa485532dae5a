"""Recipes, which say what made a result. Files carry them, to be trusted without Snakemake's records."""

import hashlib
import json
import re
from collections.abc import Mapping
from contextvars import ContextVar
from pathlib import Path
from typing import Any, NamedTuple, Self


class Recipe(NamedTuple):
    """What made a result: a script's name, and digests of its code and of its settings."""

    script: str
    code: str
    settings: str

    @classmethod
    def of(cls, script: Path, code: str, settings: Mapping[str, Any]) -> Self:
        """Make the recipe of a script, from the digest of its `code` and from its settings."""
        return cls(script.stem, code, digest(json.dumps(settings, sort_keys=True).encode()))

    @classmethod
    def in_log(cls, log: Path) -> Self | None:
        """Read the recipe from a finished job's log, for results such as CSV that cannot hold it."""
        text = log.read_text("utf-8", "replace") if log.is_file() else ""
        found = re.search(r"recipe (\w+):(\w+):(\w+)$", text, re.MULTILINE)
        return cls(*found.groups()) if found else None

    def __str__(self) -> str:
        return "recipe " + ":".join(self)


def digest(content: bytes) -> str:
    """Return a short hash of some bytes: the first 12 hexadecimal digits of their SHA-256."""
    return hashlib.sha256(content).hexdigest()[:12]


RUNNING = ContextVar[Recipe | None]("RUNNING", default=None)
"""The recipe of the script that this process runs, which goes into every Parquet file that it writes."""
