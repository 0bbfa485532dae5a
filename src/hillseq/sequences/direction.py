"""Whether pulses look the same in the forward and the backward half of a driving cycle (Sec. VII)."""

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
    """Return the curve of Fig. 13, and a bootstrap resample of it in each row of a second array.

    The curve is the cumulative distribution of the backward pulses minus that of all pulses, at each
    percentile. A pulse is backward if the sine of its `phase` is negative.

    The pulses used run from the middle of a forward half cycle to the middle of another, so both kinds have
    the same mean time, and a steady drift cancels. They avoid the first cycle if they can, and the end, where
    long pulses are lost. A run of one cycle has no such range, and gives NaN.
    """
    if cycles < 2:
        return np.full(_BINS + 1, np.nan), np.full((resamples, _BINS + 1), np.nan)
    first, last = (1 if cycles > 2 else 0) + 0.25, int(cycles) - 0.75
    kept = (first <= phase / (2 * np.pi)) & (phase / (2 * np.pi) < last)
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
