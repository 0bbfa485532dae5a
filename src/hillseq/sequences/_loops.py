"""The compiled loops that pass over every pulse many times. Import this module late: Numba loads slowly.

A *span* is a row (first, beyond) of indices that bounds one unbroken stretch of pulses.
"""

from typing import Any

import numpy as np
from numba import njit

from hillseq.compiling import cached
from hillseq.sequences.moments import OVERLAP, SQUARES, SUM, WEIGHT

_BLOCK = 4096  # windows summed at a time, whose running sums then stay in the CPU's cache


def given(array: Any, dtype: type = float) -> np.ndarray:
    """Return an array as contiguous and read-only, the one form of input that the loops are compiled for."""
    view: np.ndarray = np.ascontiguousarray(array, dtype).view()
    view.flags.writeable = False
    return view


@cached
@njit
def label(values: np.ndarray, edges: np.ndarray, labels: np.ndarray) -> None:
    """Write each value's bin into `labels`: the number of bin edges at or below the value."""
    for first in range(0, len(values), _BLOCK):
        some, their = values[first : first + _BLOCK], labels[first : first + _BLOCK]
        their[:] = 0
        for edge in edges:
            for i in range(len(some)):
                their[i] += some[i] >= edge


@cached
@njit
def ranks_at(places: np.ndarray, order: np.ndarray, copies: np.ndarray) -> np.ndarray:
    """Return the ranks in the data of the values at some `places` in a sorted resample, for each time.

    `order` has the rows in ascending order at each time, and the resample has so many `copies` of each row.
    """
    ranks = places.copy()
    for time in range(len(places)):
        rank = before = 0
        for i in range(places.shape[1]):
            if places[time, i] < before:
                rank = before = 0
            while rank < len(copies) - 1 and before + copies[order[time, rank]] <= places[time, i]:
                before += copies[order[time, rank]]
                rank += 1
            ranks[time, i] = rank
    return ranks


@cached
@njit(fastmath={"reassoc"})
def _sum_and_squares(early: np.ndarray, late: np.ndarray) -> tuple[float, float]:
    total = squares = 0.0
    for i in range(len(late)):
        Q = late[i] - early[i]
        total, squares = total + Q, squares + Q * Q
    return total, squares


@cached
@njit(nogil=True, error_model="numpy")
def add_windows(values: np.ndarray, spans: np.ndarray, taus: np.ndarray, moments: np.ndarray) -> None:
    """Add the sums that `hillseq.sequences.spreading.window_moments` describes to `moments`.

    Each span adds to its own row, unless `moments` has only one row for all.
    """
    block = max(_BLOCK, 4 * taus.max())
    running = np.zeros(min(block + taus.max(), len(values)) + 1)
    for span in range(len(spans)):
        stretch, row = values[spans[span, 0] : spans[span, 1]], moments[min(span, len(moments) - 1)]
        length = len(stretch)
        for first in range(0, length, block):
            count, total = min(len(running) - 1, length - first), 0.0
            for i, value in enumerate(stretch[first : first + count]):
                total += value
                running[i + 1] = total
            for j, tau in enumerate(taus):
                windows = min(block, count - tau + 1)
                if windows > 0:
                    plain, squares = _sum_and_squares(running, running[tau : tau + windows])
                    row[j, SUM] += plain * length / (length - tau + 1)
                    row[j, SQUARES] += squares * length / (length - tau + 1)
        for j, tau in enumerate(taus):
            windows = length - tau + 1
            if windows > 0:
                most = float(min(windows, tau))  # pulses lie in 1, 2, ..., most, ..., 2, 1 windows
                shared = most * (most - 1) * (2 * most - 1) / 3 + (length - 2 * most + 2) * most**2
                row[j, WEIGHT] += length
                row[j, OVERLAP] += (length / windows) ** 2 * shared / tau


@cached
@njit(nogil=True)
def colour_pulses(
    values: np.ndarray,
    durations: np.ndarray,
    shift: float,
    spans: np.ndarray,
    edges: np.ndarray,
    levels: np.ndarray,
    mean: float,
    colours: np.ndarray,
    digitised: np.ndarray,
) -> float:
    """Write the colour and the digitised level of each pulse in `spans`, and return Σ (pulse - mean)².

    A pulse is its value less shift·duration, which centres it on another mean of the signal. The colours
    are those of `hillseq.sequences.bins.colours_between`, found in the same pass as the rest for speed.
    """
    squares, low, high = 0.0, edges[0], edges[-1]
    for span in range(len(spans)):
        first, beyond = spans[span, 0], spans[span, 1]
        some, times = values[first:beyond], durations[first:beyond]
        their_colours, their_levels = colours[first:beyond], digitised[first:beyond]
        for i in range(len(some)):
            value = some[i] - shift * times[i]
            colour = int(value >= low) + int(value >= high)
            their_colours[i], their_levels[i] = colour, levels[colour]
            squares += (value - mean) ** 2
    return squares


@cached
@njit
def add_pairs(
    labels: np.ndarray, spans: np.ndarray, start: int, stop: int, lags: np.ndarray, counts: np.ndarray
) -> None:
    """Count the pairs of pulses that lie a lag apart within one span, by their bins.

    `counts[j, n, m]` gains each pulse from `start` to `stop` that is in bin m, and is followed `lags[j]`
    later by one in bin n.
    """
    for span in range(len(spans)):
        first, beyond = max(spans[span, 0], start), spans[span, 1]
        for j, lag in enumerate(lags):
            early, late = labels[first:], labels[first + lag : min(stop + lag, beyond)]
            for i in range(len(late)):
                counts[j, late[i], early[i]] += 1
