"""The stored forms of an ensemble's samples and of a sequence's curves."""

from pathlib import Path
from typing import Any

import numpy as np

from hillseq.storage import Table, read_table, write_table


def read_samples(path: Path) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The sample times, and E and Q as [trajectory, time]; NaN after an escape."""
    table, _ = read_table(path, "samples")
    times = table["t"][table["trajectory"] == 0]
    return times, table["E"].reshape(-1, len(times)), table["Q"].reshape(-1, len(times))


def write_curves(path: Path, curves: Table, parameters: dict[str, Any]) -> None:
    """Store named arrays of different lengths, as one row of lists."""
    write_table(path, {name: [np.ravel(curve)] for name, curve in curves.items()}, "curves", parameters)


def read_curves(path: Path) -> Table:
    return {name: column[0] for name, column in read_table(path, "curves")[0].items()}
