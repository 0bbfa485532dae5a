"""The stored chaos landscapes, as grids."""

from pathlib import Path
from typing import Any

import pandas as pd

from hillseq.store.tables import read_table


def read_stripes(path: Path, panel: str) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The `E` or `theta` landscape as [stripe, x]: 1 chaotic, 0 regular, NaN forbidden; and what made it."""
    columns, made = read_table(path, "landscape")
    table = pd.DataFrame(columns)
    exponents = table[table.panel == panel].pivot(index=panel, columns="x", values="exponent")
    return (exponents > made["threshold"]).astype(float).where(exponents.notna()), made
