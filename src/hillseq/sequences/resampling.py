"""Intervals that respect correlations along a trajectory, by resampling trajectories whole."""

from collections.abc import Callable, Iterator

import numpy as np

Measured = dict[str, tuple[float, float, float]]
"""name → (value, low, high)."""


def resampled(
    tallies: list[np.ndarray], resamples: int, rng: np.random.Generator
) -> Iterator[list[np.ndarray]]:
    """Sum each tally over its first axis, the trajectory, for each draw of trajectories with replacement."""
    n, floats = len(tallies[0]), [tally.astype(float) for tally in tallies]
    for _ in range(resamples):
        weights = np.bincount(rng.integers(n, size=n), minlength=n).astype(float)
        yield [np.einsum("i,i...->...", weights, tally) for tally in floats]


def interval(replicates: list[float]) -> tuple[float, float]:
    """The central 95% of the replicates in which the quantity exists."""
    finite = np.array(replicates)[np.isfinite(replicates)]
    low, high = np.quantile(finite, [0.025, 0.975]) if len(finite) else (np.nan, np.nan)
    return float(low), float(high)


def bootstrap(
    measure: Callable[..., dict[str, float]],
    arrays: list[np.ndarray],
    resamples: int,
    rng: np.random.Generator,
) -> Measured:
    """Resample the rows of each array, which are independent units such as trajectories."""
    draws = [measure(*(a[rng.integers(len(a), size=len(a))] for a in arrays)) for _ in range(resamples)]
    return {
        name: (value, *interval([draw[name] for draw in draws])) for name, value in measure(*arrays).items()
    }


def normal_interval(value: float, error: float) -> tuple[float, float, float]:
    return value, value - 1.96 * error, value + 1.96 * error


def mean_with_interval(values: np.ndarray) -> tuple[float, float, float]:
    """Of many independent values."""
    return normal_interval(values.mean(), values.std(ddof=1) / np.sqrt(len(values)))


def ratio(top: tuple[float, float, float], bottom: tuple[float, float, float]) -> tuple[float, float, float]:
    """Of two independent positive estimates, each as (value, low, high)."""
    with np.errstate(divide="ignore", invalid="ignore"):
        value = np.divide(top[0], bottom[0])
        factor = np.exp(np.hypot(*(np.log(np.divide(high, low)) / 2 for _, low, high in (top, bottom))))
        return value, value / factor, value * factor


def whole_band(curve: np.ndarray, draws: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The edges of a band that holds the true curve everywhere at once, 95 times in 100.

    `draws` is [resample, point]. The band is the same number of standard errors wide at each point.
    """
    errors = draws.std(axis=0, ddof=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        reach = np.quantile(np.nan_to_num(abs(draws - curve) / errors).max(axis=1), 0.95)
    return curve - reach * errors, curve + reach * errors
