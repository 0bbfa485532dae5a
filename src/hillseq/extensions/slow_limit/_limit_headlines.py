"""The headline numbers of the slow limit, of capture, and of the prediction from frozen orbits."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.extensions.slow_limit._theory_cases import CASES, LONG_RUN

_SQUARE, _MEAN = "⟨ΔE²⟩ in thousandths of E²", "⟨ΔE⟩ in thousandths of -E"
_WORDS = {
    "square": (_SQUARE, 1000),
    "mean": (_MEAN, 1000),
    "over_fastest": ("⟨ΔE²⟩ over that at the fastest rate", 1),
    "range": ("interquartile range of ΔE, in thousandths of -E", 1000),
    "range_over_fastest": ("that range over the one at the fastest rate", 1),
    "growth": ("growth of Var E per cycle in the later half, in thousandths of E²", 1000),
    "correlation": ("correlation of ΔE in the first two cycles", 1),
    "trapped": ("share that ends trapped", 1),
    "of_orbits": ("share of the orbits", 1),
    "of_square": ("share of ⟨ΔE²⟩", 1),
    "jump": ("ΔE of a jump, over -E; if measured, its median and range", 1),
    "jumped": ("share that jumps", 1),
}
_CONTROLS = {"island": "island round a star", "billiard": "billiard's modulation"}
_CAPTURE_CASES = ("open sea", "oval")


def _label(case: str, rate: float) -> str:
    return case if np.isnan(rate) else f"{case}, rate 1/{round(1 / rate)}".removesuffix("/1")


def _table(tables: Path) -> tuple[pd.DataFrame, float]:
    """Read the rows that may be headlines, and find the slowest rate at which orbits were sorted."""
    table = pd.read_csv(tables / "slow_limit.csv").query("quantity in @_WORDS")
    return table, table.rate[table.case == "open sea"].min()


def _headlines(rows: pd.DataFrame) -> Iterator[tuple]:
    for row in rows.itertuples():
        name, unit = _WORDS[row.quantity]
        yield _label(row.case, row.rate), name, unit * row.value, unit * row.low, unit * row.high


def limit_headlines(tables: Path) -> Iterator[tuple]:
    """Yield the spreading at each rate, the orbits that carry it at a slow rate, and the controls."""
    table, examined = _table(tables)
    is_spreading = table.case.isin(["long run", "several cycles"]) & table.quantity.isin(["square", "growth"])
    is_first = (table.case == "long run") & (table.rate == table.rate[table.case == "long run"].max())
    is_elsewhere = table.case.isin(_CONTROLS) | table.case.str.startswith(_CAPTURE_CASES)
    yield from _headlines(table[(is_spreading | is_first | (table.rate == examined)) & ~is_elsewhere])
    for case, name in _CONTROLS.items():
        slowest, *_, fastest = table[table.case == case].sort_values("rate").itertuples()
        slowdown = fastest.rate / slowest.rate
        yield (
            name,
            f"factor on ⟨ΔE²⟩ when driven {slowdown:.0f} times as slowly",
            slowest.value / fastest.value,
        )


def capture_headlines(tables: Path) -> Iterator[tuple]:
    """Yield the fates of starts in the open sea and on the oval's island, and where the spreading arises."""
    table, examined = _table(tables)
    is_shown = table.rate.isna() | (table.rate == examined)
    yield from _headlines(table[is_shown & table.case.str.startswith(_CAPTURE_CASES)])
    phases = pd.read_csv(tables / "slow_limit_phases.csv")
    phases = phases[np.isclose(phases.rate, examined)]
    for share in (0.1, 0.9):
        reached = phases.theta_over_pi[phases.value >= share].min()
        yield _label("long run", examined), f"{share:.0%} of ⟨ΔE²⟩ arises within this θ/π of 0", reached


def step_headlines(tables: Path) -> Iterator[tuple]:
    """Yield the median step of a ring's area at each g and resonance, and its ratio to the chain's area."""
    steps = pd.read_csv(tables / "action_steps.csv", dtype={"resonance": str})
    for (resonance, g), own in steps.groupby(["resonance", "g"]):
        yield f"g = {g:,}, resonance {resonance}", "step of the ring's area", own.step.median()
    wide = steps[steps.g < steps.g.max()]
    ratios = (wide.step / wide.chain).quantile([0.5, 0.25, 0.75])
    yield "all but the largest g", "step over the frozen chain's area: median and quartiles", *ratios


def theory_headlines(tables: Path) -> Iterator[tuple]:
    """Yield each prediction, and its ⟨ΔE²⟩ over that of each driven run, with that run's interval."""
    table = pd.read_csv(tables / "slow_limit_theory.csv")
    for (case, starts, direction), own in table.groupby(["case", "starts", "direction"], sort=False):
        words = [CASES[case].label, starts, *[direction] * (len(CASES[case].directions) > 1)]
        label = ", ".join(words) + " (blind)" * CASES[case].is_blind
        later = ["growth", "correlation"] if starts == LONG_RUN else []
        for row in own[(own.rate == 0) & own.quantity.isin([*later, "square"])].itertuples():
            name, unit = _WORDS[row.quantity]
            yield label, f"predicted {name}", unit * row.value, unit * row.low, unit * row.high
        predicted, *driven = own[own.quantity == "square"].sort_values("rate").itertuples()
        for run in driven:
            ratios = (predicted.value / square for square in (run.value, run.high, run.low))
            yield label, f"predicted ⟨ΔE²⟩ over the {_label('driven one', run.rate)}", *ratios
