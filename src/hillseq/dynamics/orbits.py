"""The results and the default settings of an integration. Importing this module compiles nothing."""

import math
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Literal, get_args

import numpy as np

from hillseq.errors import InputError

TOLERANCE = 1e-13
ESCAPE_RADIUS = 10.0
FINEST_SAMPLING = 1e-6
LANES = 8  # orbits that one thread steps together

Areas = Literal["exact", "summed"]


class Column(IntEnum):
    """The indices along the last axis of the crossings, the samples and the ends of `Orbits`."""

    t = 0
    x = 1
    y = 2
    vx = 3
    vy = 4
    E = 5
    Q = 6


STATE = slice(Column.x, Column.vy + 1)
"""The columns that make a state: x, y, vx and vy."""


class Status(IntEnum):
    """How an orbit ended."""

    FINISHED = 0
    ESCAPED = 1  # a step ended outside the escape radius
    INVALID_START = 2  # not finite, or on a star
    STALLED = (
        3  # time hardly advances: in the Hill problem, it is bound tightly to a star or no longer finite
    )
    SINGULAR = 4  # it met a singularity of a Hamiltonian's formulas; the Hill problem's are regularised


@dataclass(frozen=True)
class Grid:
    """Fixed-step sampling: an orbit is seen only at the times t_k = k·`sampling`, as in a solver's output.

    A crossing is seen at k if y_k < 0 ≤ y_(k+1), and sample k stands for it. There Q is ∫f dt if `areas` is
    exact, and sampling·(f_1 + … + f_k) if it is summed. If `misses` is false, the exact crossings are kept,
    and only their Q is that of the sample before.
    """

    sampling: float
    areas: Areas = "exact"
    misses: bool = True

    def __post_init__(self) -> None:
        if not FINEST_SAMPLING <= self.sampling < math.inf:
            raise InputError(
                f"sampling must be a time step of {FINEST_SAMPLING:g} or more, not {self.sampling}"
            )
        if self.areas not in get_args(Areas):
            raise InputError(f"areas must be exact or summed, not {self.areas!r}")


def grid_for(sampling: float, areas: Areas) -> Grid | None:
    """Return the `Grid` with this time step, or None for a step of 0, which stands for exact crossings."""
    if sampling != 0:
        return Grid(sampling, areas)
    if areas != "exact":
        raise InputError(f"areas must be exact unless sampling gives a time step, not {areas!r}")
    return None


@dataclass(frozen=True)
class Orbits:
    """The result of `integrate`: each orbit's crossings of the section, samples, end and status.

    The last axis of `crossings`, `samples` and `end` holds t, the state, the energy E and Q = ∫f dt of the
    signal f. For the Hill problem, `Column` names them.
    """

    trajectory: np.ndarray
    """The orbit of each crossing, ascending."""
    crossings: np.ndarray
    """A row for each crossing, in the order met."""
    samples: np.ndarray
    """A row for each orbit and sample time, as (orbits, times, columns); NaN once an orbit has ended."""
    end: np.ndarray
    """A row for each orbit."""
    status: np.ndarray
    """The `Status` with which each orbit ended."""
    on_grid: dict[Grid, "Orbits"] = field(default_factory=dict)  # the same orbits, as each grid reads them

    def keeping(self, kept: np.ndarray) -> "Orbits":
        """Return the same orbits with only those crossings that the mask `kept` selects."""
        return replace(self, trajectory=self.trajectory[kept], crossings=self.crossings[kept])
