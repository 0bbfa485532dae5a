"""Whether pulses look the same on the way out and on the way back."""

import numpy as np

from hillseq.sequences.resampling import resampled


def backward_excess(
    labels: np.ndarray, phase: np.ndarray, trajectory: np.ndarray, resamples: int, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The backward pulses' cumulative distribution minus that of all pulses, with a pointwise 95% band.

    A pulse is backward if the sine of its `phase` is negative. The curve is given at every bin edge.
    """
    rows, bins = trajectory.max() + 1, labels.max() + 1
    cell = trajectory * bins + labels
    tallies = [
        np.bincount(c, minlength=rows * bins).reshape(rows, bins) for c in (cell[np.sin(phase) < 0], cell)
    ]

    def excess(backward: np.ndarray, every: np.ndarray) -> np.ndarray:
        return np.append(0, np.cumsum(backward / backward.sum() - every / every.sum()))

    low, high = np.quantile(
        [excess(*draw) for draw in resampled(tallies, resamples, rng)], [0.025, 0.975], axis=0
    )
    return excess(*(tally.sum(axis=0) for tally in tallies)), low, high
