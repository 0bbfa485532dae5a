"""Reading orbits at equal time steps. Each sample is used as it is made, and only the last is kept."""

import math
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from hillseq.dynamics.compiled.dense import fraction_at, scale, state_at
from hillseq.dynamics.compiled.step import T
from hillseq.dynamics.orbits import Column

OWNER, NUMBER = range(2)
"""The columns of `owners`: whose record a crossing belongs to, and its number along that record."""
_ROUNDING = 1 + 1e-15  # times that differ by less are one instant, so grids that meet share a sample
_inlined = register_jitable(error_model="numpy", _nrt=False, forceinline=True)  # a call would copy `Grids`


class Grids(NamedTuple):
    """One thread's readings. Orbit i on grid g makes record number i·len(steps) + g."""

    steps: np.ndarray  # (g,), and the next two are flags of the same shape
    summed: np.ndarray  # Q is dt·Σf, not ∫f dt
    misses: np.ndarray  # only a change of sign between two samples is a crossing
    level: int  # the column that is 0 on the section
    both_ways: bool
    attraction: float  # g/g_ε
    times: np.ndarray  # those of `Batch`

    orbit: np.ndarray  # (lanes,): whose samples the next four hold
    taken: np.ndarray  # (lanes, g): samples so far
    due: np.ndarray  # (lanes,): the time of the next sample on any grid
    last: np.ndarray  # (lanes, g, 7): the latest sample
    passed: np.ndarray  # (lanes, g): how many of the times have their Q
    state: np.ndarray  # (7,): scratch

    Q: np.ndarray  # (n, g, len(times)): that of the last sample up to each time
    counts: np.ndarray  # (n·g,): of each record's crossings
    crossings: np.ndarray  # (capacity, 7)
    owners: np.ndarray  # (capacity, 2)
    found: np.ndarray  # (1,): the rows of those two that are in use


@_inlined
def has_room(grids: Grids, crossings: int) -> bool:
    """Whether the buffer can take so many more on every grid."""
    return grids.found[0] + crossings * len(grids.steps) <= len(grids.crossings)


@_inlined
def _signal(x: float, y: float, attraction: float, mu2: float) -> float:
    """`System.f`."""
    u = -mu2 / math.sqrt((x - (1 - mu2)) ** 2 + y * y) - (1 - mu2) / math.sqrt((x + mu2) ** 2 + y * y)
    return attraction * u - (x * x + y * y) / 2


@_inlined
def _note_crossing(grids: Grids, lane: int, orbit: int, grid: int, state: np.ndarray) -> None:
    """Add a row of this state to the buffer, with the Q of the grid's latest sample."""
    row, record = grids.found[0], orbit * len(grids.steps) + grid
    for column in range(len(state)):
        grids.crossings[row, column] = state[column]
    grids.crossings[row, Column.Q] = grids.last[lane, grid, Column.Q]
    grids.owners[row, OWNER], grids.owners[row, NUMBER] = record, grids.counts[record]
    grids.counts[record] += 1
    grids.found[0] += 1


@_inlined
def count_crossing(grids: Grids, lane: int, orbit: int, crossing: np.ndarray) -> None:
    """Give a true crossing to the grids that miss none. They must have been read up to its time."""
    for grid in range(len(grids.steps)):
        if not grids.misses[grid]:
            _note_crossing(grids, lane, orbit, grid, crossing)


@_inlined
def _take(grids: Grids, lane: int, orbit: int, grid: int, f: float) -> None:
    """Make `grids.state` the next sample of one grid."""
    step, k, last, state = grids.steps[grid], grids.taken[lane, grid], grids.last, grids.state
    if k and grids.misses[grid]:
        was_below, is_below = last[lane, grid, grids.level] < 0, state[grids.level] < 0
        if was_below != is_below and (was_below or grids.both_ways):
            _note_crossing(grids, lane, orbit, grid, last[lane, grid])
    Q = last[lane, grid, Column.Q] + step * f if k and grids.summed[grid] else state[Column.Q]
    for column in range(len(state)):
        last[lane, grid, column] = state[column]
    last[lane, grid, Column.t], last[lane, grid, Column.Q] = k * step, Q
    grids.taken[lane, grid] = k + 1

    passed = grids.passed[lane, grid]
    while passed < len(grids.times) and grids.times[passed] * _ROUNDING < (k + 1) * step:
        grids.Q[orbit, grid, passed] = Q
        passed += 1
    grids.passed[lane, grid] = passed


@_inlined
def read_until(
    grids: Grids, work: np.ndarray, lane: int, orbit: int, settings: Any, table: np.ndarray, time: float
) -> None:
    """Take the samples that are due by `time`, which lies in the lane's last step."""
    if grids.orbit[lane] != orbit:
        grids.orbit[lane], grids.due[lane] = orbit, 0.0
        for grid in range(len(grids.steps)):
            grids.taken[lane, grid] = grids.passed[lane, grid] = 0
    time = min(time, work[T, lane], grids.times[-1] * _ROUNDING)
    if grids.due[lane] <= time:
        scale(work, lane, T, settings.order, table)
    while grids.due[lane] <= time:
        now, grids.due[lane] = grids.due[lane], np.inf
        u = fraction_at(work, lane, settings.order, now, table)
        state_at(work, lane, settings.order, u, settings.mu2, grids.state)
        f = _signal(grids.state[Column.x], grids.state[Column.y], grids.attraction, settings.mu2)
        for grid in range(len(grids.steps)):
            if grids.taken[lane, grid] * grids.steps[grid] <= now * _ROUNDING:
                _take(grids, lane, orbit, grid, f)
            grids.due[lane] = min(grids.due[lane], grids.taken[lane, grid] * grids.steps[grid])
