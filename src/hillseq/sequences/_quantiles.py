"""Quantiles of a sequence that is read in pieces, and from them the edges of the bins of equal count."""

from functools import cached_property

import numpy as np

from hillseq.errors import InputError
from hillseq.sequences.streams import Stream

_CELL_BITS = 18


def _cells(values: np.ndarray) -> np.ndarray:
    """Sort values into coarse, ordered cells by the leading bits of each float, whatever their range."""
    with np.errstate(over="ignore"):
        bits = values.astype(np.float32).view(np.int32)
    return ((bits ^ ((bits >> 31) & 0x7FFFFFFF)) >> (32 - _CELL_BITS)) + (1 << _CELL_BITS - 1)


def quantile_ranks(shares: np.ndarray, count: float) -> tuple[np.ndarray, np.ndarray]:
    """Locate each quantile among `count` sorted values, as `np.quantile` does by default.

    Returns the ranks just below and just above it, as two rows, and the weight of the upper one.
    """
    places = shares * (count - 1)
    return np.array([np.floor(places), np.ceil(places)], np.int64), places - np.floor(places)


def between_ranks(values: np.ndarray, ranks: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """Sort `values`, and interpolate between each pair of `ranks` that `quantile_ranks` gave."""
    low, high = np.sort(values)[ranks]
    return low + (high - low) * weight


class Quantiles:
    """The quantiles that `np.quantile` gives, of values that need not fit in memory.

    Pass all values to `count`, then all again to `keep`, which holds only those near a quantile, and ask for
    the `result`.
    """

    def __init__(self, shares: np.ndarray) -> None:
        self._shares, self._counts = shares, np.zeros(1 << _CELL_BITS, np.int64)
        self._kept: list[np.ndarray] = []

    def count(self, values: np.ndarray) -> None:
        """Take one piece of the values in the first pass, which counts them in coarse cells."""
        if not np.isfinite(values).all():
            raise InputError("every pulse value must be finite")
        self._counts += np.bincount(_cells(values), minlength=len(self._counts))

    @cached_property
    def _places(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The cells that hold a quantile, its neighbours' ranks among their values, and its weight."""
        occupied = np.flatnonzero(self._counts)
        if not len(occupied):
            raise InputError("there are no pulses")
        counts = self._counts[occupied]
        ranks, weight = quantile_ranks(self._shares, counts.sum())
        cells = np.searchsorted(np.cumsum(counts), ranks, side="right")
        wanted = np.zeros(len(self._counts), bool)
        wanted[occupied[cells]] = True
        return wanted, ranks - np.cumsum(counts * ~wanted[occupied])[cells], weight

    def keep(self, values: np.ndarray) -> None:
        """Take one piece of the values in the second pass, which keeps those near a quantile."""
        wanted, _, _ = self._places
        self._kept.append(values[wanted[_cells(values)]])

    def result(self) -> np.ndarray:
        """Return the quantiles, once every piece has been through both passes."""
        _, ranks, weight = self._places
        return between_ranks(np.concatenate(self._kept), ranks, weight)


def _in_cache(values: np.ndarray) -> list[np.ndarray]:
    """Split values into parts that fit in the CPU's cache, and so are quicker to pass over."""
    return np.array_split(values, 1 + (len(values) >> 19))


def quantiles(stream: Stream, shares: np.ndarray) -> np.ndarray:
    """Return the values below which these `shares` of a sequence's pulses lie, as `np.quantile` would."""
    finder = Quantiles(shares)
    for values, _ in stream():
        for part in _in_cache(values):
            finder.count(part)
    for values, _ in stream():
        for part in _in_cache(values):
            finder.keep(part)
    return finder.result()


def edge_shares(bins: int) -> np.ndarray:
    """Return the fraction of the pulses that lies below each edge between `bins` bins of equal count."""
    return np.arange(1, bins) / bins


def bin_edges(pulses: Stream | np.ndarray, bins: int) -> np.ndarray:
    """Return the `bins` - 1 values that cut a sequence into bins of equal count.

    A pulse on an edge belongs to the bin above it, as in `hillseq.sequences.bins.colours_between`.
    An array gives the same edges as a stream of its pulses, and much sooner if it is short.
    """
    shares = edge_shares(bins)
    if isinstance(pulses, np.ndarray):
        return between_ranks(pulses, *quantile_ranks(shares, len(pulses)))
    return quantiles(pulses, shares)
