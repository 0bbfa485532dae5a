"""Distributions of waiting times, and the laws that their tails do or do not follow."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.stats import binom, chi2

from hillseq.sequences.resampling import interval, resampled

MIN_SURVIVORS = 30
MIN_EVENTS = 5
MIN_SPAN = 10
LAWS: dict[str, Callable[[np.ndarray], np.ndarray]] = {"power": np.log, "exponential": np.asarray}
"""The function of time in which ln(survival) is straight."""


class Tail(NamedTuple):
    """Survival falls as t^-rate, or as exp(-rate·t), from `start` to `end`. `p` is that of its χ²."""

    start: float
    end: float
    rate: float
    low: float
    high: float
    p: float


def log_times(first: float, last: float) -> np.ndarray:
    """Five to a decade, counted back from `last`."""
    return last * 10 ** (np.arange(-int(5 * np.log10(last / first)), 1) / 5)


def absences(t: np.ndarray, home: np.ndarray, trajectory: np.ndarray, times: np.ndarray) -> np.ndarray:
    """[trajectory, time, 2]: of the waits from one `home` pulse to the next, how many are known to outlast
    each time, and how many began early enough for that to be seen. A record's end so biases nothing."""
    ends = t[np.cumsum(np.bincount(trajectory)) - 1]
    begin, owner = t[home], trajectory[home]
    wait = np.where(np.diff(owner, append=-1) == 0, np.diff(begin, append=0), np.inf)
    counts = np.empty((len(ends), len(times), 2))
    for i, time in enumerate(times):
        seen = begin + time <= ends[owner]
        counts[:, i] = np.transpose([np.bincount(owner, c, len(ends)) for c in (seen & (wait > time), seen)])
    return counts


def survival_draws(counts: np.ndarray, resamples: int, rng: np.random.Generator) -> np.ndarray:
    """[draw, time]: the surviving share from `counts` as in `absences`, over resampled trajectories."""
    with np.errstate(invalid="ignore"):
        return np.array([np.divide(*total.T) for (total,) in resampled([counts], resamples, rng)])


def local_exponents(times: np.ndarray, survival: np.ndarray, draws: np.ndarray) -> np.ndarray:
    """[time, 3]: -d ln(survival)/d ln(t) in the step that ends at each time, and its interval."""
    with np.errstate(divide="ignore", invalid="ignore"):
        slopes = -np.diff(np.log([survival, *draws]), prepend=np.nan) / np.diff(np.log(times), prepend=np.nan)
    return np.array(
        [(value if np.isfinite(value) else np.nan, *interval(others)) for value, *others in slopes.T]
    )


def half_life(alive: np.ndarray) -> tuple[float, float, float]:
    """The first step at which half of the rows of [member, step] are gone, and its interval, from order
    statistics. Each is infinite if the record is too short to hold it."""
    ends = np.sort(np.where(alive[:, -1], np.inf, alive.sum(axis=1)))
    size = len(ends)
    rank = int(binom.ppf(0.025, size, 0.5))
    return ends[(size - 1) // 2], ends[rank - 1] if rank else 0.0, ends[size - rank] if rank else np.inf


def fit_tail(times: np.ndarray, counts: np.ndarray, draws: np.ndarray, law: str) -> Tail | None:
    """The longest tail that follows the law, or None if the data support none.

    A tail ends where `MIN_SURVIVORS` are left, spans a factor `MIN_SPAN` in time, and has `MIN_EVENTS` in
    each step. Its steps' decay rates must pass a χ² test of being equal, at the 5% level.
    """
    survivors, seen = counts.sum(axis=0).T
    last = np.sum(survivors >= MIN_SURVIVORS)
    times, survivors, seen = times[:last], survivors[:last], seen[:last]
    with np.errstate(divide="ignore", invalid="ignore"):
        rates = -np.diff(np.log([survivors / seen, *draws[:, :last]])) / np.diff(LAWS[law](times))
    rates = rates[np.isfinite(rates).all(axis=1)]
    for first in range(last - 1):
        if times[-1] / times[first] < MIN_SPAN * 0.999 or (-np.diff(survivors[first:]) < MIN_EVENTS).any():
            continue
        weights = 1 / rates[1:, first:].var(axis=0)
        rate, *others = np.average(rates[:, first:], axis=1, weights=weights)
        p = chi2.sf(weights @ (rates[0, first:] - rate) ** 2, len(weights) - 1)
        if p > 0.05:
            return Tail(times[first], times[-1], rate, *interval(others), p)
    return None
