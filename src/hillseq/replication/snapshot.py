"""Comparing freshly built tables with the published ones."""

from pathlib import Path

import numpy as np
import pandas as pd

KEYS = {
    "appendix_d.csv": ["case", "region", "quantity"],
    "claims.csv": ["id"],
    "sensitivity.csv": ["variant", "case", "region", "quantity"],
}


def _read(path: Path) -> pd.DataFrame:
    table = pd.read_csv(path)
    return table.set_index(table[KEYS[path.name]].fillna("").agg(" ".join, axis=1))


def what_moved(published: Path, fresh: Path) -> list[str]:
    """One line for each row that is gone, new, flipped between agrees and differs, or out of its noise.

    The noise is 4 combined standard errors, read off the intervals, plus 1%. Q_s may come and go: it exists
    exactly when R_s is not 0, and R_s is compared.
    """
    lines = []
    for name in KEYS:
        if not (published / name).exists():
            lines.append(f"{name}: not in {published}; run the publish target")
            continue
        old, new = _read(published / name), _read(fresh / name)
        lines += [
            f"{name}: {key}: in only one of the two" for key in old.index.symmetric_difference(new.index)
        ]
        for key in old.index.intersection(new.index):
            a, b = old.loc[key], new.loc[key]
            noise = 4 * np.hypot(a.high - a.low, b.high - b.low) / 3.92 + 0.01 * abs(a.value) + 1e-6
            vanished = np.isnan(a.value) != np.isnan(b.value) and "Q_s" not in key
            if abs(a.value - b.value) > noise or vanished or {a.verdict, b.verdict} == {"agrees", "differs"}:
                lines.append(f"{name}: {key}: {a.value:.4g} ({a.verdict}) is now {b.value:.4g} ({b.verdict})")
    return lines
