"""What an integration gives, and its defaults. Importing this compiles nothing."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

TOLERANCE = 1e-13
ESCAPE_RADIUS = 10.0


class Column(IntEnum):
    """The last axis of an orbit's crossings, samples and end."""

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
    STALLED = 3  # so tightly bound to a star that time hardly advances, or no longer finite


@dataclass(frozen=True)
class Orbits:
    """What `integrate` found. The last axis of `crossings`, `samples` and `end` is indexed by `Column`."""

    trajectory: np.ndarray  # (m,): the orbit of each crossing, ascending
    crossings: np.ndarray  # (m, 7), in the order met
    samples: np.ndarray  # (n, len(times), 7), NaN once an orbit has ended
    end: np.ndarray  # (n, 7)
    status: np.ndarray  # (n,) of `Status`
