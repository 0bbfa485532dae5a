"""Intervals that respect correlations along a trajectory, by resampling trajectories whole."""

from collections.abc import Iterator

import numpy as np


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
