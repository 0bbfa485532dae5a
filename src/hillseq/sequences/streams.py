"""Sequences too long for memory: they are read several times, a few whole trajectories at a time."""

from collections.abc import Callable, Iterable

import numpy as np

Stream = Callable[[], Iterable[tuple[np.ndarray, np.ndarray]]]
"""A function that yields a whole sequence in pieces of (values, trajectory), anew at each call.

No trajectory is split between two pieces.
"""

MAX_GROUPS = 4096


def in_memory(values: np.ndarray, trajectory: np.ndarray) -> Stream:
    """Wrap a sequence that is held in two arrays as a `Stream` of one piece."""
    return lambda: [(values, trajectory)]


def spans_of(trajectory: np.ndarray) -> np.ndarray:
    """Return a row for each trajectory: the index of its first pulse, and the index beyond its last."""
    starts = np.flatnonzero(trajectory[1:] != trajectory[:-1]) + 1
    return np.column_stack([np.append(0, starts), np.append(starts, len(trajectory))])


def lengths_of(trajectory: np.ndarray) -> np.ndarray:
    """Return the number of pulses in each trajectory, from the trajectory of each pulse."""
    return np.diff(spans_of(trajectory)).ravel()


def numbered(trajectory: np.ndarray) -> np.ndarray:
    """Renumber the trajectory of each pulse, so that the numbers run from 0 without gaps."""
    lengths = lengths_of(trajectory)
    return np.repeat(np.arange(len(lengths)), lengths)


class Tally:
    """Counts or sums with a row for each trajectory, gathered a piece of the sequence at a time.

    Past `MAX_GROUPS` trajectories, neighbours share a row. Such groups are as independent as trajectories, so
    the bootstrap can resample them instead.
    """

    def __init__(self, trajectories: int) -> None:
        self._trajectories, self._seen = trajectories, 0
        self.rows = np.zeros((min(trajectories, MAX_GROUPS), 0))

    def add(self, rows: np.ndarray) -> None:
        """Add the rows of the next trajectories. They may be wider than the earlier ones."""
        if rows.shape[1] > self.rows.shape[1]:
            narrow, self.rows = self.rows, np.zeros((len(self.rows), *rows.shape[1:]))
            if narrow.size:
                self.rows[:, : narrow.shape[1]] = narrow
        groups = (self._seen + np.arange(len(rows))) * len(self.rows) // self._trajectories
        np.add.at(self.rows[:, : rows.shape[1]], groups, rows)
        self._seen += len(rows)
