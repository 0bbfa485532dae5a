"""Sequences too long for memory: they are read several times, a few whole trajectories at a time."""

from collections.abc import Callable, Iterable

import numpy as np

Stream = Callable[[], Iterable[tuple[np.ndarray, np.ndarray]]]
"""Each call starts again, and yields (values, trajectory) with no trajectory split between two pieces."""

MAX_GROUPS = 4096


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
