"""Bins of equal count, and the three colours to which the paper's Appendix D reduces them."""

from dataclasses import dataclass, replace

import numpy as np

from hillseq.errors import InputError
from hillseq.sequences._quantiles import bin_edges, edge_shares
from hillseq.sequences.streams import Stream, in_memory, lengths_of

BLUE, GREY, RED = range(3)
"""The colours of pulses: blue is the bin of the smallest, red that of the largest, and grey all between."""
_WIDEST = 3  # ties may give red or blue this many times its share


@dataclass(frozen=True)
class Bins:
    """The bins of equal count of one sequence of pulses, with its mean and its digitised levels."""

    edges: np.ndarray
    counts: np.ndarray  # of each bin
    mean: float
    levels: np.ndarray  # the digitised signal: each colour's mean, less the mean of all
    lengths: np.ndarray  # of the trajectories
    tied: bool = False  # equal values did not allow equal counts

    @property
    def shares(self) -> float | tuple[float, float]:
        """The fraction P_0 of the pulses in every bin, or (red's, blue's) if ties made the bins unequal."""
        if self.tied:
            return float(self.counts[-1] / self.counts.sum()), float(self.counts[0] / self.counts.sum())
        return 1 / len(self.counts)

    def labels(self, values: np.ndarray) -> np.ndarray:
        """Return each value's bin, counted from 0 for the smallest values."""
        return labels_between(self.edges, values)

    def colours(self, values: np.ndarray) -> np.ndarray:
        """Return each value's colour: `BLUE`, `GREY` or `RED`."""
        return colours_between(self.edges, values)


def labels_between(edges: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return each value's bin, from 0 up, between these rising `edges`. A value on an edge goes above it."""
    from hillseq.sequences._loops import given, label

    labels = np.empty(np.shape(values), np.int64)
    label(given(values).ravel(), given(edges), labels.reshape(-1))
    return labels


def colours_between(edges: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return `BLUE` for a value below the first of the bin `edges`, `RED` from the last on, else `GREY`."""
    return (values >= edges[0]).astype(np.int8) + (values >= edges[-1])


def by_colour(per_bin: np.ndarray) -> np.ndarray:
    """Sum a quantity that is given for each bin over the blue, the grey and the red bins."""
    return np.array([per_bin[0], per_bin[1:-1].sum(), per_bin[-1]])


def fit_bins(stream: Stream, bins: int = 10) -> Bins:
    """Sort a sequence's pulses into `bins` bins of equal count (Sec. IV).

    Equal values always share a bin. If that leaves a count off by over 5%, the edges move to the nearest
    places that the ties allow, and the result is marked as `tied`.
    """
    edges = bin_edges(stream, bins)
    binning = bins_between(edges, stream)
    if (share := binning.counts.sum() / bins) < 1:
        raise InputError(f"{bins} bins need at least {bins} values")
    if np.abs(binning.counts - share).max() <= 1 + 0.05 * share:
        return binning
    binning = replace(bins_between(_edges_around_ties(binning, stream), stream), tied=True)
    widest = binning.counts[[0, -1]].max() / binning.counts.sum()
    if len(binning.counts) < 3 or widest > _WIDEST / bins:
        fewer = int(_WIDEST / widest)
        remedy = f"try {fewer} bins or fewer" if 3 <= fewer < bins else "save them with more digits"
        raise InputError(
            f"too many values are equal to make {bins} bins: one end would hold {widest:.0%} of them;"
            f" {remedy}, or mark values that stand for no reading as gaps"
        )
    return binning


def _edges_around_ties(binning: Bins, stream: Stream) -> np.ndarray:
    """Move each bin edge just below or just above its equal values, whichever is nearer. No bin is empty."""
    total, bins = binning.counts.sum(), len(binning.counts)
    edges = np.array([binning.edges, np.nextafter(binning.edges, np.inf)])
    below = np.cumsum([binning.counts, bins_between(edges[1], stream).counts], axis=1)[:, :-1]
    miss = np.where((below > 0) & (below < total), abs(below - total * edge_shares(bins)), np.inf)
    nearer = miss.argmin(axis=0), np.arange(bins - 1)
    return edges[nearer][np.unique(below[nearer], return_index=True)[1]]


def bins_between(edges: np.ndarray, stream: Stream) -> Bins:
    """Count and average a sequence's pulses in the bins that these `edges` define."""
    bins = len(edges) + 1
    counts, sums, lengths = np.zeros(bins, np.int64), np.zeros(bins), []
    for values, trajectory in stream():
        labels = labels_between(edges, values)
        counts += np.bincount(labels, minlength=bins)
        sums += np.bincount(labels, values, bins)
        lengths.append(lengths_of(trajectory))
    mean = sums.sum() / counts.sum()
    levels = by_colour(sums) / np.maximum(by_colour(counts), 1) - mean
    return Bins(edges, counts, mean, levels, np.concatenate(lengths))


def equal_count_bins(values: np.ndarray, bins: int = 10) -> np.ndarray:
    """Return each value's bin, from 0 (blue, the smallest values) to `bins - 1` (red, the largest)."""
    return fit_bins(in_memory(values, np.zeros(len(values), np.int8)), bins).labels(values)


def transition_counts(
    labels: np.ndarray, trajectory: np.ndarray, bins: int, apart: bool = False
) -> np.ndarray:
    """Count the transitions between the bins of successive pulses, within each trajectory.

    Entry [n, m] is how often a pulse in bin m is followed by one in bin n; normalised, it is the transition
    matrix of Fig. 8. With `apart`, each trajectory has its own matrix, along a new first axis.
    """
    cells, shape = labels[1:] * bins + labels[:-1], [bins, bins]
    if apart:
        cells, shape = trajectory[1:] * bins**2 + cells, [trajectory[-1] + 1, *shape]
    return np.bincount(cells[trajectory[1:] == trajectory[:-1]], minlength=np.prod(shape)).reshape(shape)
