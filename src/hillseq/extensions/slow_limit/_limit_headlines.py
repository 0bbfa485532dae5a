"""The headline numbers of the slow limit."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

_SQUARE, _MEAN = "⟨ΔE²⟩ in thousandths of E²", "⟨ΔE⟩ in thousandths of -E"
_WORDS = {
    "square": (_SQUARE, 1000),
    "mean": (_MEAN, 1000),
    "over_fastest": ("⟨ΔE²⟩ over that at the fastest rate", 1),
    "trapped": ("share that ends trapped", 1),
    "of_orbits": ("share of the orbits", 1),
    "of_square": ("share of ⟨ΔE²⟩", 1),
    "jump": ("ΔE of a jump, over -E; if measured, its median and range", 1),
    "jumped": ("share that jumps", 1),
}
_CONTROLS = {"island": "island round a star", "billiard": "billiard's modulation"}


def _label(case: str, rate: float) -> str:
    return case if np.isnan(rate) else f"{case}, rate 1/{round(1 / rate)}".removesuffix("/1")


def limit_headlines(tables: Path) -> Iterator[tuple]:
    """Yield the gain at each rate, its carriers at the slowest rate that has them, theory, and controls."""
    table = pd.read_csv(tables / "slow_limit.csv").query("quantity in @_WORDS")
    examined = table.rate[table.case == "open sea"].min()
    is_square = (table.case == "long run") & (table.quantity == "square")
    is_shown = is_square | table.rate.isna() | (table.rate == examined)
    for r in table[is_shown & ~table.case.isin(_CONTROLS)].itertuples():
        name, unit = _WORDS[r.quantity]
        yield _label(r.case, r.rate), name, unit * r.value, unit * r.low, unit * r.high
    for case, name in _CONTROLS.items():
        slowest, *_, fastest = table[table.case == case].sort_values("rate").itertuples()
        slowdown = fastest.rate / slowest.rate
        yield (
            name,
            f"factor on ⟨ΔE²⟩ when driven {slowdown:.0f} times as slowly",
            slowest.value / fastest.value,
        )
    phases = pd.read_csv(tables / "slow_limit_phases.csv")
    phases = phases[np.isclose(phases.rate, examined)]
    for share in (0.1, 0.9):
        reached = phases.theta_over_pi[phases.value >= share].min()
        yield _label("long run", examined), f"{share:.0%} of ⟨ΔE²⟩ arises within this θ/π of 0", reached
