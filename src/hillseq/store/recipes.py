"""What made a result. Files carry it, so that they can be trusted away from Snakemake's own records."""

import hashlib
import json
import re
from collections.abc import Mapping
from contextvars import ContextVar
from pathlib import Path
from typing import Any, NamedTuple, Self


class Recipe(NamedTuple):
    """A script's name, and digests of its code and of its settings."""

    script: str
    code: str
    settings: str

    @classmethod
    def of(cls, script: Path, code: str, settings: Mapping[str, Any]) -> Self:
        return cls(script.stem, code, digest(json.dumps(settings, sort_keys=True).encode()))

    @classmethod
    def in_log(cls, log: Path) -> Self | None:
        """That of a job that succeeded, for results such as CSV files that have no place for it."""
        text = log.read_text("utf-8", "replace") if log.is_file() else ""
        found = re.search(r"recipe (\w+):(\w+):(\w+)$", text, re.MULTILINE)
        return cls(*found.groups()) if found else None

    def __str__(self) -> str:
        return "recipe " + ":".join(self)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


RUNNING = ContextVar[Recipe | None]("RUNNING", default=None)
"""The recipe of the script that this process runs. Every Parquet file that it writes gets it."""
