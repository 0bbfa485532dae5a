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
"""A law of decay → the function of time against which ln(survival) is a straight line."""


class Tail(NamedTuple):
    """A fitted tail: survival falls as t^-rate, or as exp(-rate·t), from the time `start` to `end`.

    `low` and `high` bound the rate's 95% interval, and `p` is the p-value of the fit's χ².
    """

    start: float
    end: float
    rate: float
    low: float
    high: float
    p: float


def log_times(first: float, last: float) -> np.ndarray:
    """Return times from about `first` to exactly `last`, five to a decade."""
    return last * 10 ** (np.arange(-int(5 * np.log10(last / first)), 1) / 5)


def absences(t: np.ndarray, home: np.ndarray, trajectory: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Count the recurrence times to a region that exceed each of the threshold `times`.

    `home` marks the pulses in the region, and t holds every pulse's start. For a threshold T, only visits at
    least T before the end of their trajectory count, so a finite record adds no bias. Returns shape
    (trajectories, thresholds, 2): the recurrence times longer than T, and the visits counted.
    """
    ends = t[np.cumsum(np.bincount(trajectory)) - 1]
    begin, owner = t[home], trajectory[home]
    wait = np.where(np.diff(owner, append=-1) == 0, np.diff(begin, append=0), np.inf)
    counts = np.empty((len(ends), len(times), 2))
    for i, time in enumerate(times):
        seen = begin + time <= ends[owner]
        counts[:, i] = np.transpose([np.bincount(owner, c, len(ends)) for c in (seen & (wait > time), seen)])
    return counts


def survival_draws(counts: np.ndarray, resamples: int, rng: np.random.Generator) -> np.ndarray:
    """Return bootstrap resamples of the share of waiting times above each threshold, one to a row.

    `counts` has the form that `absences` returns, and its trajectories are resampled.
    """
    with np.errstate(invalid="ignore"):
        return np.array([np.divide(*total.T) for (total,) in resampled([counts], resamples, rng)])


def local_exponents(times: np.ndarray, survival: np.ndarray, draws: np.ndarray) -> np.ndarray:
    """Return the local exponent -d ln(survival)/d ln(t) in the step that ends at each time.

    Each row is (value, low, high), with the 95% interval from the resampled curves in `draws`.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        slopes = -np.diff(np.log([survival, *draws]), prepend=np.nan) / np.diff(np.log(times), prepend=np.nan)
    return np.array(
        [(value if np.isfinite(value) else np.nan, *interval(others)) for value, *others in slopes.T]
    )


def half_life(alive: np.ndarray) -> tuple[float, float, float]:
    """Return the first step by which half of a population has gone, and its 95% interval.

    `alive` is indexed as [member, step]. The interval comes from order statistics. Each of the three numbers
    is infinite if the record is too short to hold it.
    """
    ends = np.sort(np.where(alive[:, -1], np.inf, alive.sum(axis=1)))
    size = len(ends)
    rank = int(binom.ppf(0.025, size, 0.5))
    return ends[(size - 1) // 2], ends[rank - 1] if rank else 0.0, ends[size - rank] if rank else np.inf


def fit_tail(times: np.ndarray, counts: np.ndarray, draws: np.ndarray, law: str) -> Tail | None:
    """Fit the longest tail of a survival curve that follows a `law` of `LAWS`; None if there is none.

    `counts` has the form that `absences` returns, and `draws` are its `survival_draws`. A tail ends where
    `MIN_SURVIVORS` are left, spans a factor `MIN_SPAN` in time, and has `MIN_EVENTS` in each step. Its steps'
    decay rates must pass a χ² test of being equal, at the 5% level.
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
