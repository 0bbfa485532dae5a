"""Comparing freshly built tables with the published ones."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

KEYS = {
    "appendix_d.csv": ["case", "region", "quantity"],
    "claims.csv": ["id"],
    "sensitivity.csv": ["variant", "case", "region", "quantity"],
}
"""The tables of the replication that `verify` compares → the columns that name a row of each."""
_OTHER_KEYS = {
    "c_s_slopes.csv": ["id", "ensemble", "width", "first_cycle", "last_cycle"],
    "drive_then_freeze.csv": ["ensemble", "width"],
    "islands.csv": ["orbit", "shape"],
    "island_colours.csv": ["sample", "reading", "pulse", "family", "quantity"],
    "barrier.csv": ["ensemble", "way", "case"],
    "transfer.csv": ["energy", "tau"],
    "transfer_convergence.csv": ["energy", "tau", "resolution"],
    "slow_limit.csv": ["case", "rate", "quantity"],
    "slow_limit_phases.csv": ["rate", "theta_over_pi"],
    "prediction.csv": ["model", "near", "tau"],
    "stays.csv": ["family", "t"],
    "driven_parts.csv": ["part", "tau"],
    "model_comparison.csv": ["case", "model", "tau"],
    "model_survival.csv": ["case", "model", "region", "tau"],
    "model_misfit.csv": ["case", "model"],
    "model_parameters.csv": ["case", "quantity"],
    "reversal.csv": ["case", "cycles", "quantity", "sense"],
    "slow_driving.csv": ["start", "rate", "first_cycle", "last_cycle", "quantity"],
    "dissipation.csv": ["case", "rate", "quantity"],
    "evaporation.csv": ["eps", "cycles"],
    "half_lives.csv": ["eps"],
    "sticking.csv": ["time"],
    "tails.csv": ["case", "law"],
}
_VALUES = ("value", "predicted", "period", "c_s", "P", "lasting", "bound", "longer", "rate", "cycles")
"""The columns that may hold a table's values. The first one that a table has is compared."""


def _read(path: Path) -> pd.DataFrame:
    keys = (KEYS | _OTHER_KEYS)[path.name]
    table = pd.read_csv(path, dtype=dict.fromkeys(keys, str))
    table["value"] = table[next(name for name in _VALUES if name in table)]
    absent = {
        name: blank for name, blank in [("low", 0), ("high", 0), ("verdict", np.nan)] if name not in table
    }
    return table.assign(**absent).set_axis([" ".join(row) for row in table[keys].fillna("").to_numpy()])


def _shown(row: pd.Series) -> str:
    return f"{row.value:.4g}" if pd.isna(row.verdict) else f"{row.value:.4g} ({row.verdict})"


def what_moved(published: Path, fresh: Path, names: Iterable[str] = KEYS) -> list[str]:
    """Compare two folders of tables, and return a line for each row that has moved.

    A row has moved if it is gone or new, has flipped between agrees and differs, or has changed by more than
    its noise: 4 combined standard errors, read off the intervals, plus 1%. Q_s may come and go: it exists
    exactly when R_s is not 0, and R_s is compared.
    """
    lines = []
    for name in names:
        if not (published / name).exists():
            lines.append(f"{name}: not in {published}; run the publish target")
            continue
        old, new = _read(published / name), _read(fresh / name)
        lines += [
            f"{name}: {key}: in only one of the two" for key in old.index.symmetric_difference(new.index)
        ]
        for key in old.index.intersection(new.index):
            a, b = old.loc[key], new.loc[key]
            with np.errstate(invalid="ignore"):  # a half-life may be infinite
                noise = 4 * np.hypot(a.high - a.low, b.high - b.low) / 3.92 + 0.01 * abs(a.value) + 1e-6
                apart = abs(a.value - b.value) > noise
            vanished = np.isnan(a.value) != np.isnan(b.value) and "Q_s" not in key
            if apart or vanished or {a.verdict, b.verdict} == {"agrees", "differs"}:
                lines.append(f"{name}: {key}: {_shown(a)} is now {_shown(b)}")
    return lines
