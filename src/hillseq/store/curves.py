"""Stored curves: named arrays of different lengths, as one Parquet row of lists."""

from pathlib import Path
from typing import Any

import numpy as np

from hillseq.store.tables import Table, read_table, write_table


def write_curves(path: Path, curves: Table, parameters: dict[str, Any]) -> None:
    """Store named curves, which may differ in length, with the parameters that made them."""
    write_table(path, {name: [np.ravel(curve)] for name, curve in curves.items()}, "curves", parameters)


def read_curves(path: Path) -> Table:
    """Read the named curves that `write_curves` stored."""
    return {name: column[0] for name, column in read_table(path, "curves")[0].items()}
