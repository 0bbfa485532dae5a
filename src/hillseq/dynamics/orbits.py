"""The columns and the settings of the Hill problem's orbits. Importing this module compiles nothing."""

import math
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, get_args

from hillseq.errors import InputError

ESCAPE_RADIUS = 10.0
FINEST_SAMPLING = 1e-6
LANES = 8  # the most orbits that one thread steps together by default, which it does with AVX-512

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
