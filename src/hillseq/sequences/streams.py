"""Sequences too long for memory: they are read several times, a few whole trajectories at a time."""

from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from hillseq.errors import InputError

Stream = Callable[[], Iterable[tuple[np.ndarray, np.ndarray]]]
"""Each call starts again, and yields (values, trajectory) with no trajectory split between two pieces."""

MAX_GROUPS = 4096
_CELL_BITS = 18


def in_memory(values: np.ndarray, trajectory: np.ndarray) -> Stream:
    return lambda: [(values, trajectory)]


def spans_of(trajectory: np.ndarray) -> np.ndarray:
    """A row for each trajectory: the index of its first pulse, and the one beyond its last."""
    starts = np.flatnonzero(trajectory[1:] != trajectory[:-1]) + 1
    return np.column_stack([np.append(0, starts), np.append(starts, len(trajectory))])


def lengths_of(trajectory: np.ndarray) -> np.ndarray:
    return np.diff(spans_of(trajectory)).ravel()


def numbered(trajectory: np.ndarray) -> np.ndarray:
    """The same trajectories, numbered from 0 without gaps."""
    lengths = lengths_of(trajectory)
    return np.repeat(np.arange(len(lengths)), lengths)


def _cells(values: np.ndarray) -> np.ndarray:
    """A coarse rank that needs no knowledge of the values' range: the leading bits of each float."""
    with np.errstate(over="ignore"):
        bits = values.astype(np.float32).view(np.int32)
    return ((bits ^ ((bits >> 31) & 0x7FFFFFFF)) >> (32 - _CELL_BITS)) + (1 << _CELL_BITS - 1)


class Quantiles:
    """NumPy's quantiles, in two passes: `count` the values in each cell, then `keep` those that matter."""

    def __init__(self, shares: np.ndarray) -> None:
        self._shares, self._counts = shares, np.zeros(1 << _CELL_BITS, np.int64)
        self._kept: list[np.ndarray] = []

    def count(self, values: np.ndarray) -> None:
        if not np.isfinite(values).all():
            raise InputError("every pulse value must be finite")
        self._counts += np.bincount(_cells(values), minlength=len(self._counts))

    @cached_property
    def _places(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The wanted cells; the ranks among their values on either side of a quantile; and its weight."""
        occupied = np.flatnonzero(self._counts)
        if not len(occupied):
            raise InputError("there are no pulses")
        counts = self._counts[occupied]
        places = self._shares * (counts.sum() - 1)
        ranks = np.array([np.floor(places), np.ceil(places)], np.int64)
        cells = np.searchsorted(np.cumsum(counts), ranks, side="right")
        wanted = np.zeros(len(self._counts), bool)
        wanted[occupied[cells]] = True
        return wanted, ranks - np.cumsum(counts * ~wanted[occupied])[cells], places - np.floor(places)

    def keep(self, values: np.ndarray) -> None:
        wanted, _, _ = self._places
        self._kept.append(values[wanted[_cells(values)]])

    def result(self) -> np.ndarray:
        _, ranks, weight = self._places
        low, high = np.sort(np.concatenate(self._kept))[ranks]
        return low + (high - low) * weight


def _in_cache(values: np.ndarray) -> list[np.ndarray]:
    """Parts that are small enough for the CPU's cache, and so quicker to pass over."""
    return np.array_split(values, 1 + (len(values) >> 19))


def quantiles(stream: Stream, shares: np.ndarray) -> np.ndarray:
    finder = Quantiles(shares)
    for values, _ in stream():
        for part in _in_cache(values):
            finder.count(part)
    for values, _ in stream():
        for part in _in_cache(values):
            finder.keep(part)
    return finder.result()


class Tally:
    """Rows of counts or sums, one per trajectory, that arrive in order and may grow longer.

    Past `MAX_GROUPS` trajectories, neighbours share a row. Groups are as independent as trajectories,
    so they can be resampled instead.
    """

    def __init__(self, trajectories: int) -> None:
        self._trajectories, self._seen = trajectories, 0
        self.rows = np.zeros((min(trajectories, MAX_GROUPS), 0))

    def add(self, rows: np.ndarray) -> None:
        if rows.shape[1] > self.rows.shape[1]:
            narrow, self.rows = self.rows, np.zeros((len(self.rows), *rows.shape[1:]))
            if narrow.size:
                self.rows[:, : narrow.shape[1]] = narrow
        groups = (self._seen + np.arange(len(rows))) * len(self.rows) // self._trajectories
        np.add.at(self.rows[:, : rows.shape[1]], groups, rows)
        self._seen += len(rows)
