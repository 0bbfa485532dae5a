"""Files: written atomically, and as Parquet that carries its parameters and a format version."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from hillseq.errors import InputError

FORMAT_VERSION = 1
Table = dict[str, np.ndarray]


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a temporary path that replaces `path` only if the block succeeds."""
    partial = path.with_name(f".{os.getpid()}.{path.name}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield partial
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error


def write_table(path: Path, columns: Mapping[str, Any], kind: str, parameters: Mapping[str, Any]) -> None:
    header = {"format_version": FORMAT_VERSION, "kind": kind, "parameters": parameters}
    table = pa.table(dict(columns), metadata={"hillseq": json.dumps(header, sort_keys=True)})
    with atomic(path) as partial:
        pq.write_table(table, partial, use_dictionary=False)


def read_table(path: Path, kind: str) -> tuple[Table, dict[str, Any]]:
    """The columns of a file of this kind, and the parameters that made it."""
    try:
        table = pq.ParquetFile(path).read()
    except (OSError, pa.ArrowException) as error:
        raise InputError(f"{path} is missing, truncated or not Parquet: delete it and run again") from error
    header = json.loads((table.schema.metadata or {}).get(b"hillseq", "{}"))
    if header.get("kind") != kind:
        raise InputError(f"{path} is not a hillseq {kind} file")
    if header["format_version"] > FORMAT_VERSION:
        raise InputError(f"{path} has format version {header['format_version']}: upgrade hillseq to read it")
    return {name: table[name].to_numpy() for name in table.column_names}, header["parameters"]
