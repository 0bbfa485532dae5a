"""The change of energy in one cycle as the rate is lowered: its size, the orbits that carry it, and where."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from hillseq.dynamics.system import System
from hillseq.estimators import cycle_gains, gain_moments, summed_by_run
from hillseq.extensions.islands import Trapped
from hillseq.sequences import named_stream
from hillseq.sequences.resampling import Measured, bootstrap, ratio
from hillseq.store import related
from hillseq.store.ensembles import read_samples
from hillseq.store.tables import read_parameters

COLUMNS = ["case", "rate", "quantity", "value", "low", "high"]
"""The columns of `slow_limit.csv`."""


class SlowCycle(NamedTuple):
    """The energies of an ensemble through its run, as [trajectory, time], in units of its first |E|."""

    system: System
    energy: float
    E: np.ndarray
    related: int

    @classmethod
    def read(cls, samples: Path) -> "SlowCycle":
        """Read a stored ensemble."""
        made = read_parameters(samples, "samples")
        energy = made["cloud"]["energy"]
        return cls(System(**made["system"]), energy, read_samples(samples).E / abs(energy), related(samples))

    @property
    def gains(self) -> np.ndarray:
        """The change ΔE/|E| of each orbit over the run; NaN if it escaped."""
        return self.E[:, -1] - self.E[:, 0]


def routes(trapped: Trapped) -> dict[str, np.ndarray]:
    """Sort orbits by whether they are in the open sea or trapped, at the start and at the end of a cycle."""
    first, last, _ = trapped
    return {
        "sea to sea": ~first & ~last,
        "sea to trapped": ~first & last,
        "trapped to sea": first & ~last,
        "trapped to trapped": first & last,
    }


def carriers(
    gains: np.ndarray, trapped: Trapped, resamples: int, rng: np.random.Generator
) -> dict[str, Measured]:
    """Return each route's share `of_orbits` and `of_square`, and its `mean` gain.

    The case `open sea` has the orbits that start there.
    """

    def shares(rows: np.ndarray) -> dict[str, float]:
        every, squares, own, own_gains, own_squares = rows.sum(axis=0)
        with np.errstate(invalid="ignore"):
            return {"of_orbits": own / every, "of_square": own_squares / squares, "mean": own_gains / own}

    gains = gains[: len(trapped.first)]
    bound, change, found = np.isfinite(gains), np.nan_to_num(gains), {}
    cases = routes(trapped) | {"trapped at either end": trapped.first | trapped.last}
    for case, own in cases.items():
        columns = np.column_stack([bound, change**2, own & bound, own * change, own * change**2])
        found[case] = bootstrap(shares, [summed_by_run(columns, trapped.related)], resamples, rng)
    of_sea = [np.where(trapped.first, np.nan, values) for values in (gains, trapped.last)]
    sea, ends_trapped = (gain_moments(values, trapped.related, resamples, rng) for values in of_sea)
    return found | {"open sea": sea | {"trapped": ends_trapped["mean"]}}


def accumulated(cycle: SlowCycle) -> np.ndarray:
    """Return the share of ⟨ΔE²⟩ that arises within each phase of θ = 0, for the phases from 0 to π.

    A reversible orbit has the same energy at θ and at 2π - θ. So their relative difference is the part of ΔE
    that arose between those two phases, and the rest arose nearer to θ = 0. Each part is weighted by ΔE.
    """
    E = cycle.E[np.isfinite(cycle.gains)]
    half = E.shape[1] // 2 + 1
    between = (E[:, ::-1] - E)[:, :half] / abs(E[:, :half])
    weighted = between[:, 0] @ between
    return 1 - weighted / weighted[0]


def rate_rows(cycles: Sequence[SlowCycle], resamples: int, rng: np.random.Generator) -> Iterator[tuple]:
    """Yield the rows of `slow_limit.csv` for the long run's starts, from the fastest rate down."""
    fastest: Measured = {}
    for cycle in sorted(cycles, key=lambda cycle: -cycle.system.rate):
        gains, own = cycle.gains, named_stream(rng, f"one cycle at {cycle.system.rate}")
        found = cycle_gains(cycle.E[:, [0, -1]], cycle.related, resamples, own)
        if fastest:
            found["over_fastest"] = ratio(found["square"], fastest["square"])
            found["range_over_fastest"] = ratio(found["range"], fastest["range"])
        fastest = fastest or found
        squares = np.sort(gains[np.isfinite(gains)] ** 2)
        found["top_fifth"] = squares[-len(squares) // 5 :].sum() / squares.sum(), np.nan, np.nan
        found["escaped"] = (np.isnan(gains).sum(),) * 3
        yield from (("long run", cycle.system.rate, name, *values) for name, values in found.items())


def repeated_rows(runs: Sequence[SlowCycle], resamples: int, rng: np.random.Generator) -> Iterator[tuple]:
    """Yield the growth of Var E per cycle at each rate, from `runs` that have E after each cycle."""
    for run in runs:
        found = cycle_gains(run.E, run.related, resamples, named_stream(rng, f"cycles at {run.system.rate}"))
        yield from (
            ("several cycles", run.system.rate, name, *found[name]) for name in ("growth", "correlation")
        )
        yield "several cycles", run.system.rate, "escaped", *(np.isnan(run.gains).sum(),) * 3


def control_rows(
    islands: Sequence[SlowCycle], billiard: pd.DataFrame, resamples: int, rng: np.random.Generator
) -> Iterator[tuple]:
    """Yield the mean square gain where it must vanish: on an island, and in the billiard's modulation.

    `billiard` has each particle's protocol, piston speed and last energy E. The speed stands for the rate.
    """
    modulated = billiard[billiard.protocol == "modulation"].groupby("speed", sort=False).E
    runs = [("island", cycle.system.rate, cycle.gains) for cycle in islands]
    for case, rate, gains in [*runs, *(("billiard", speed, E.to_numpy() - 1) for speed, E in modulated)]:
        yield case, rate, "square", *gain_moments(gains, 1, resamples, rng)["square"]
