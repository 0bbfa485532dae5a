"""Whether pulses look the same on the way out and on the way back."""

import numpy as np

from hillseq.sequences.bins import equal_count_bins
from hillseq.sequences.resampling import resampled

_BINS = 100


def backward_excess(
    values: np.ndarray,
    phase: np.ndarray,
    trajectory: np.ndarray,
    cycles: int,
    resamples: int,
    rng: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray]:
    """The backward pulses' cumulative distribution minus that of all, at each percentile, and its resamples.

    A pulse is backward if the sine of its `phase` is negative. Long pulses are lost at the ends of the
    record, so of three `cycles` or more the first and the last are left out.
    """
    kept = (np.abs(phase / (2 * np.pi) - cycles / 2) < cycles / 2 - 1) | (cycles < 3)
    cell, cells = (
        trajectory[kept] * _BINS + equal_count_bins(values[kept], _BINS),
        (trajectory.max() + 1) * _BINS,
    )
    tallies = [
        np.bincount(c, minlength=cells).reshape(-1, _BINS) for c in (cell[np.sin(phase[kept]) < 0], cell)
    ]

    def excess(backward: np.ndarray, every: np.ndarray) -> np.ndarray:
        return np.append(0, np.cumsum(backward / backward.sum() - every / every.sum()))

    draws = [excess(*draw) for draw in resampled(tallies, resamples, rng)]
    return excess(*(tally.sum(axis=0) for tally in tallies)), np.array(draws)
