"""Frozen orbits on the section x = 0, where the oval's island and its sticky layers make nested rings.

An orbit in the open sea now and then circles one star for several turns, and so stays away from x = 0. One
that is *trapped*, in an island round both stars or in a sticky layer, comes back at a steady beat.
"""

from typing import NamedTuple

import numpy as np

from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import Column
from hillseq.dynamics.system import System

_LONGEST_WAIT = 2.5  # of a trapped orbit between two crossings, in units of its median wait
_FEWEST_CROSSINGS = 10


def trapping_time(system: System) -> float:
    """Return the time for which an orbit must keep its beat to count as trapped: about 200 returns."""
    return 400 / np.sqrt(system.g)


class Rings(NamedTuple):
    """What a stretch of frozen motion shows of each orbit."""

    trapped: np.ndarray
    area: np.ndarray  # that its crossings enclose in (y, p_y); on a torus, 2π times the transverse action
    return_time: np.ndarray  # the mean time between two crossings


def _enclosed_area(y: np.ndarray, py: np.ndarray) -> float:
    order = np.argsort(np.arctan2((py - py.mean()) * y.std(), (y - y.mean()) * py.std()))
    y, py = y[order], py[order]
    return abs(y @ np.roll(py, 1) - py @ np.roll(y, 1)) / 2


def rings(system: System, states: np.ndarray, duration: float) -> Rings:
    """Follow `states` (x, y, vx, vy) for a `duration`, frozen at θ = 0, and describe their orbits."""
    orbits = integrate(system, states, duration, frozen=True, section="x_up")
    trapped, (area, return_time) = np.zeros(len(states), bool), np.full((2, len(states)), np.nan)
    bounds = np.searchsorted(orbits.trajectory, np.arange(1, len(states)))
    for i, crossings in enumerate(np.split(orbits.crossings, bounds)):
        if len(crossings) >= _FEWEST_CROSSINGS:
            waits = np.diff(crossings[:, Column.t], prepend=0, append=duration)
            trapped[i] = waits.max() < _LONGEST_WAIT * np.median(waits)
            area[i] = _enclosed_area(crossings[:, Column.y], crossings[:, Column.vy])  # p_y = v_y at x = 0
            return_time[i] = waits[1:-1].mean()
    return Rings(trapped, area, return_time)
