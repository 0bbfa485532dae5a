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
    "jump": ("ΔE of a jump, over -E", 1),
    "jumped": ("share that jumps", 1),
}


def _label(case: str, rate: float) -> str:
    if case == "billiard":
        return f"billiard's modulation, speed {rate:g}"
    return case if np.isnan(rate) else f"{case}, rate 1/{round(1 / rate)}".removesuffix("/1")


def limit_headlines(tables: Path) -> Iterator[tuple]:
    """Yield the gain at each rate; for the slowest rate that has them, its carriers, controls and theory."""
    table = pd.read_csv(tables / "slow_limit.csv").query("quantity in @_WORDS")
    rates = table.groupby("case").rate
    every_rate = (table.case == "long run") & (table.quantity != "mean") | table.rate.isna()
    ends = table.case.isin(["long run", "island", "billiard"]) & (table.rate == rates.transform("max"))
    is_slowest = table.rate == rates.transform("min")
    sorted_rate = table.rate[table.case == "open sea"].min()
    shown = every_rate | ends | is_slowest | (table.case == "long run") & (table.rate == sorted_rate)
    for r in table[shown].itertuples():
        name, unit = _WORDS[r.quantity]
        yield _label(r.case, r.rate), name, unit * r.value, unit * r.low, unit * r.high
    phases = pd.read_csv(tables / "slow_limit_phases.csv")
    phases = phases[np.isclose(phases.rate, sorted_rate)]
    for share in (0.1, 0.9):
        reached = phases.theta_over_pi[phases.value >= share].min()
        yield _label("long run", sorted_rate), f"{share:.0%} of ⟨ΔE²⟩ arises within this θ/π of 0", reached
