"""The stored landscapes of chaos (Fig. 1), as grids."""

from pathlib import Path
from typing import Any

import pandas as pd

from hillseq.store.tables import read_table


def read_stripes(path: Path, panel: str) -> tuple[pd.DataFrame, dict[str, Any]]:
    """Read the landscape against `E` or against `theta`, and the parameters that made it.

    The landscape has a row for each stripe p_x = 0 and a column for each x: 1 is chaotic, 0 regular, and NaN
    forbidden.
    """
    columns, made = read_table(path, "landscape")
    table = pd.DataFrame(columns)
    exponents = table[table.panel == panel].pivot(index=panel, columns="x", values="exponent")
    return (exponents > made["threshold"]).astype(float).where(exponents.notna()), made
