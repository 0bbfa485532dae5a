"""The buffers through which a kernel's crossings come back, and their sorting by orbit."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

OWNER, NUMBER = 0, 1  # the columns of `owners`: a crossing's orbit, and its number along that orbit
FIRST_ROWS = 1 << 14
_LARGEST_ROWS = 1 << 18  # buffers double, since NumPy gets large ones quicker, as huge pages
_FEWEST_ROWS = 1 << 12  # more than one round of steps can need

Bursts = list[tuple[np.ndarray, np.ndarray]]
"""The crossings that each call of a kernel left in a buffer, as pairs of (their owners, their rows)."""


def private(*shape: int, dtype: type = float) -> np.ndarray:
    """Allocate zeros on cache lines of their own, since threads that share a line wait on each other."""
    size = math.prod(shape)
    memory: np.ndarray = np.zeros(size + 32, dtype)
    return memory[-memory.ctypes.data % 128 // 8 :][:size].reshape(shape)


def empty_buffer(rows: int, width: int) -> dict[str, Any]:
    """Allocate room for so many `crossings` of `width` numbers each, and for their `owners`."""
    return {"crossings": np.empty((rows, width)), "owners": np.empty((rows, 2), np.int64)}


class CrossingBuffer:
    """One thread's room for crossings. The kernel fills the arrays of `free` from the top."""

    def __init__(self, width: int) -> None:
        self._rows, self._width = FIRST_ROWS, width
        self.free = empty_buffer(self._rows, width)
        self.bursts: Bursts = []

    def take(self, count: int) -> None:
        """Move the first `count` rows from `free` to the `bursts`, and make sure that enough are left."""
        self.bursts.append((self.free["owners"][:count], self.free["crossings"][:count]))
        self.free = {name: array[count:] for name, array in self.free.items()}
        if len(self.free["owners"]) < _FEWEST_ROWS:
            self._rows = min(2 * self._rows, _LARGEST_ROWS)
            self.free = empty_buffer(self._rows, self._width)


def by_orbit(
    counts: np.ndarray, parts: list[slice], bursts: list[Bursts], width: int
) -> list[tuple[np.ndarray, np.ndarray]]:
    """Sort crossings, which came interleaved by lane, by orbit. This uses the `bursts` up.

    Each thread had one of the `parts` of the orbits. `counts` has a row for each orbit, and a column for
    each way in which it was read. For each column, returns the orbit of each crossing, and the crossings.
    """
    crossings = np.empty((counts.sum(), width))
    offsets = np.cumsum(counts.T).reshape(counts.T.shape).T - counts
    whole_rows = np.dtype((np.void, crossings.itemsize * width))

    def deliver(part: slice, waiting: Bursts) -> None:
        firsts = offsets[part].ravel()
        while waiting:
            owners, rows = waiting.pop()
            crossings.view(whole_rows)[firsts[owners[:, OWNER]] + owners[:, NUMBER]] = rows.view(whole_rows)

    with ThreadPoolExecutor(len(bursts)) as pool:  # a thread starts only when it is given work
        list((pool.map if len(bursts) > 1 else map)(deliver, parts, bursts))
    ends = np.cumsum(counts.sum(axis=0))
    return [
        (np.repeat(np.arange(len(own)), own), crossings[end - own.sum() : end])
        for own, end in zip(counts.T, ends, strict=True)
    ]
