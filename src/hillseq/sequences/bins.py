"""Bins of equal count, and the three colours that Appendix D reduces them to."""

from dataclasses import dataclass

import numpy as np

from hillseq.errors import InputError
from hillseq.sequences.streams import Stream, in_memory, numbered, quantiles

BLUE, GREY, RED = range(3)
"""The first bin, all the bins between, and the last."""


@dataclass(frozen=True)
class Bins:
    """A sequence's bins, and what else one pass over it tells."""

    edges: np.ndarray
    counts: np.ndarray  # of each bin
    mean: float
    levels: np.ndarray  # the digitised signal: each colour's mean, less the mean of all
    lengths: np.ndarray  # of the trajectories

    def labels(self, values: np.ndarray) -> np.ndarray:
        """Each value's bin, from 0 (the smallest values) up."""
        return np.searchsorted(self.edges, values, side="right")

    def colours(self, values: np.ndarray) -> np.ndarray:
        return colours_between(self.edges, values)


def colours_between(edges: np.ndarray, values: np.ndarray) -> np.ndarray:
    return (values >= edges[0]).astype(np.int8) + (values >= edges[-1])


def by_colour(per_bin: np.ndarray) -> np.ndarray:
    return np.array([per_bin[0], per_bin[1:-1].sum(), per_bin[-1]])


def fit_bins(stream: Stream, bins: int = 10) -> Bins:
    edges = quantiles(stream, np.arange(1, bins) / bins)
    counts, sums, lengths = np.zeros(bins, np.int64), np.zeros(bins), []
    for values, trajectory in stream():
        labels = np.searchsorted(edges, values, side="right")
        counts += np.bincount(labels, minlength=bins)
        sums += np.bincount(labels, values, bins)
        lengths.append(np.bincount(numbered(trajectory)))
    if (share := counts.sum() / bins) < 1:
        raise InputError(f"{bins} bins need at least {bins} values")
    if np.abs(counts - share).max() > 1 + 0.05 * share:
        raise InputError(f"too many values are equal to make {bins} bins of equal count")
    mean = sums.sum() / counts.sum()
    return Bins(edges, counts, mean, by_colour(sums) / by_colour(counts) - mean, np.concatenate(lengths))


def equal_count_bins(values: np.ndarray, bins: int = 10) -> np.ndarray:
    """Each value's bin, from 0 (blue, the smallest values) to `bins - 1` (red, the largest)."""
    return fit_bins(in_memory(values, np.zeros(len(values), np.int8)), bins).labels(values)


def transition_counts(
    labels: np.ndarray, trajectory: np.ndarray, bins: int, apart: bool = False
) -> np.ndarray:
    """[n, m]: how often a pulse in bin m is followed by one in bin n; if `apart`, [trajectory, n, m]."""
    cells, shape = labels[1:] * bins + labels[:-1], [bins, bins]
    if apart:
        cells, shape = trajectory[1:] * bins**2 + cells, [trajectory[-1] + 1, *shape]
    return np.bincount(cells[trajectory[1:] == trajectory[:-1]], minlength=np.prod(shape)).reshape(shape)
