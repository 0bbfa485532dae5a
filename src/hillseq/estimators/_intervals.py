"""Intervals for the fitted values and curves, from the jackknife's replicates."""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaincinv

from hillseq.estimators._measure import REGIONS, Measure, runs_by_region
from hillseq.models.minimal import MinimalModel, largest_trap, trap_excess
from hillseq.sequences.jackknife import Jackknife
from hillseq.sequences.survival import survival
from hillseq.sequences.tallies import Totals

_FEW = 5
_POSSIBLE = {"P_s": (0, 1), "Q_s": (0, 1), "P(2)": (0, 1), "S": (1, np.inf)}


class Estimate(NamedTuple):
    """A measured value with its 95% interval and its standard error.

    The `region` is red or blue, or empty for a quantity of the signal as a whole.
    """

    region: str
    quantity: str
    value: float
    low: float
    high: float
    error: float


def with_intervals(found: dict, replicates: list[dict], groups: Jackknife) -> list[Estimate]:
    """Give each (region, quantity) of `found` its 95% interval, from its values in the `replicates`."""
    estimates = []
    for (region, quantity), value in found.items():
        values = np.array([replicate[region, quantity] for replicate in replicates])
        error = float(groups.error(values)) if np.isfinite(value) else np.nan
        low, high = groups.interval(value, error, positive=True)
        if quantity.endswith("misfit") and np.isinf([value, *values]).any():
            low, high = values.min(initial=value), np.inf
        low, high = np.clip([low, high], *_POSSIBLE.get(quantity, (0, np.inf)))
        estimates.append(Estimate(region, quantity, value, float(low), float(high), error))
    return estimates


def _poisson_shares(count: int, runs: np.ndarray) -> tuple[float, float]:
    """Return the exact Poisson 95% interval of `count` events, as a share of the pulses in these `runs`."""
    pulses = runs @ np.arange(len(runs))
    low, high = gammaincinv(count, 0.025) if count else 0.0, gammaincinv(count + 1, 0.975)
    return float(low / pulses), float(min(high / pulses, 0.99))


def with_rare_runs(estimates: list[Estimate], whole: Totals) -> list[Estimate]:
    """Widen the intervals that rest on very few runs to those of a Poisson count.

    The jackknife can miss the error of a count as small as 0.
    """
    rows = {(row.region, row.quantity): row for row in estimates}
    for name, runs in runs_by_region(whole):
        bounds, pulses = {}, float(runs @ np.arange(len(runs)))
        for quantity in ("P_s", "P(2)"):
            if (count := round(rows[name, quantity].value * pulses)) < _FEW:
                bounds[quantity] = _poisson_shares(count, runs)
        if "P_s" in bounds:
            bounds["S"] = 1 + bounds["P_s"][0], 1 / (1 - bounds["P_s"][1])
        for quantity, (low, high) in bounds.items():
            row = rows[name, quantity]
            rows[name, quantity] = row._replace(low=min(row.low, low), high=max(row.high, high))
    return list(rows.values())


def with_doubtful_traps(
    estimates: list[Estimate], model: MinimalModel, whole: Totals, replicates: list[Totals], groups: Jackknife
) -> list[Estimate]:
    """Widen the intervals of a trap that may not exist, or whose size the tail of P(τ) does not fix.

    R_s then runs from 0 to the largest value that the data allow, and Q_s from 0 to 1.
    """
    rows = {(row.region, row.quantity): row for row in estimates}
    for (name, runs), region in zip(runs_by_region(whole), model.regions, strict=True):
        excesses = [trap_excess(getattr(totals, name)) for totals in replicates]
        low, high = groups.interval(trap_excess(runs), groups.error(excesses))
        unseen = _poisson_shares(0, runs)[1]
        if region.P_s**2 < _FEW * unseen:  # so few runs of three are due that their lack rules out no trap
            high = max(high, unseen)
        if min(low, *excesses) <= 0 or region.at_end_of_search:
            P_s, R_s, Q_s = (rows[name, quantity] for quantity in ("P_s", "R_s", "Q_s"))
            rows[name, "R_s"] = R_s._replace(low=0.0, high=largest_trap(P_s.value or P_s.high, float(high)))
            if R_s.value:
                rows[name, "Q_s"] = Q_s._replace(low=0.0, high=1.0)
    return list(rows.values())


def bands(
    curves: dict[str, np.ndarray], replicates: list[Totals], measure: Measure, groups: Jackknife
) -> dict[str, np.ndarray]:
    """Return the 95% intervals of the survival and variance curves, as `red_low`, `red_high` and so on."""
    single = curves["measured"][0]
    others = {"measured": [measure.c_s(totals) * measure.taus * single for totals in replicates]}
    for name in REGIONS:
        count = len(curves[name])
        others[name] = [np.pad(survival(getattr(totals, name)), (0, count))[:count] for totals in replicates]
    bands: dict[str, np.ndarray] = {}
    for name, values in others.items():
        low, high = groups.interval(curves[name], groups.error(values), positive=True)
        bands |= {f"{name}_low": low, f"{name}_high": high}
    return bands
