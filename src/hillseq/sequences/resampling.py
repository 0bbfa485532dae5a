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
