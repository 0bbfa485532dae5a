"""Periodic orbits, found by shooting from a guess, with their stability and their pulses."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hillseq.dynamics.cloud import pulse_table, start_on_section
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import ESCAPE_RADIUS, STATE, TOLERANCE, Column, Orbits, Status
from hillseq.dynamics.shapes import distance_to_stars
from hillseq.dynamics.system import System
from hillseq.errors import InputError

CLOSED = 1e-8
"""The largest gap between its two halves at which an orbit counts as periodic. Velocities are over √g."""
_NUDGE = 1e-7  # of the central differences
_MOST_SHOTS, _LONGEST_STEP = 40, 0.02
_OVERRUN = 1.5  # a frozen orbit is followed for so many of the guessed periods
_POINTS_PER_TIME, _LONGEST = 200, 5000  # of a path, and of a period, at g = 1; motion speeds up like √g

Follow = Callable[..., Orbits]
"""The function `integrate`, with every argument given but the states and the time."""
Shot = Callable[[np.ndarray], np.ndarray]
"""A function from rows of starts to their places half a period later, or earlier; NaN for a lost orbit."""


@dataclass(frozen=True)
class PeriodicOrbit:
    """An orbit that returns to `state` after `period`. In the Hill problem a state is (x, y, vx, vy)."""

    system: Any
    """The `System` or the `Hamiltonian`."""
    state: np.ndarray
    period: float
    energy: float
    """The energy at the start of the period."""
    multipliers: np.ndarray
    """The Floquet multipliers, one for each variable; a frozen orbit lacks the two that are always 1."""
    pulses: dict[str, np.ndarray]
    """The pulses of one period, with the columns that `simulate` gives them."""
    path: np.ndarray
    """The orbit in the plane, as rows of the state's first two variables at equal time steps."""

    @property
    def growth(self) -> float:
        """The largest modulus of a Floquet multiplier, which is 1 if the orbit is stable."""
        return float(np.abs(self.multipliers).max(initial=0) or 1)

    @property
    def stable(self) -> bool:
        """Whether every Floquet multiplier lies on the unit circle."""
        return math.isclose(self.growth, 1)

    @property
    def trace(self) -> float:
        """The trace of the monodromy matrix. Frozen, two freedoms are stable between -2 and 2."""
        return float(self.multipliers.sum().real)


def periodic_orbit(
    system: System,
    state: ArrayLike,
    period: float,
    *,
    frozen: bool = False,
    theta0: float = 0.0,
    tolerance: float = TOLERANCE,
    escape_radius: float = ESCAPE_RADIUS,
) -> PeriodicOrbit:
    """Find the periodic orbit near a guess of its `state`, (x, y, vx, vy), and of its `period`.

    A `frozen` orbit keeps the guess's energy, and starts at its upward crossing of y = 0 that is farthest
    from the stars. A driven one starts at `theta0`, and takes the nearest whole number of cycles.
    """
    if not 0 < period < math.inf:
        raise InputError(f"the period must be positive and finite, not {period}")
    if not frozen:
        period = system.period * max(1, round(period / system.period))
    if period > (longest := _LONGEST / math.sqrt(system.g)):
        raise InputError(f"a period of {period:.3g} is too long to shoot for; the limit is {longest:.3g}")
    follow = partial(
        integrate, system, theta0=theta0, frozen=frozen, tolerance=tolerance, escape_radius=escape_radius
    )
    guess = follow(state, period * (_OVERRUN if frozen else 1))
    if len(guess.status) != 1 or guess.status[0] == Status.INVALID_START:
        raise InputError("the state must be one finite (x, y, vx, vy), and not on a star")
    if guess.status[0] != Status.FINISHED:
        raise InputError(f"the guess has {Status(guess.status[0]).name.lower()} before it could return")
    if frozen:
        start, period, slopes = _close_frozen(system, follow, guess.crossings, period, theta0)
    else:
        start, slopes = _close_driven(system, follow, np.ravel(np.asarray(state, float)), period)
    energy = float(system.energy(start, theta0))
    times = np.linspace(0, period, math.ceil(_POINTS_PER_TIME * period * math.sqrt(system.g)))
    orbit = follow(start, period, times=times)
    path = orbit.samples[0][:, [Column.x, Column.y]]
    return PeriodicOrbit(system, start, period, energy, _multipliers(slopes), _pulses(orbit, start), path)


def _close_frozen(
    system: System, follow: Follow, crossings: np.ndarray, period: float, theta: float
) -> tuple[np.ndarray, float, np.ndarray]:
    """Refine a frozen guess from its crossings. Return the start, the period and the monodromy matrix."""
    if not len(crossings):
        raise InputError("the guess does not cross y = 0 upward within its period")
    best = crossings[np.argmax(distance_to_stars(system, crossings[:, Column.x]))]
    scale = np.array([1, math.sqrt(system.g)])

    def start_at(point: np.ndarray) -> np.ndarray:
        x, px = point * scale
        try:
            return start_on_section(system, x, px, best[Column.E], theta)[0]
        except InputError:
            return np.full(4, np.nan)

    def met(points: np.ndarray, until: float) -> list[np.ndarray]:
        """Return t, x and p_x at the start and the crossings of each point's orbit, scaled as it is."""
        orbits = follow([start_at(point) for point in points], until)
        rows = orbits.crossings[:, [Column.t, Column.x, Column.vx]] / [1, *scale]
        return [np.vstack([[0, *point], rows[orbits.trajectory == i]]) for i, point in enumerate(points)]

    def nth(points: np.ndarray, until: float, n: int) -> np.ndarray:
        return np.array([rows[n] if len(rows) > n else np.full(3, np.nan) for rows in met(points, until)])

    guess, until = best[None, [Column.x, Column.vx]] / scale, _OVERRUN * period
    later, earlier = (met(guess, sense * until)[0][:, 0] for sense in (1, -1))
    if len(later) < 2:
        raise InputError("the guess does not come back to y = 0")
    ahead = 1 + int(np.argmin(abs(later[1:] - period / 2)))
    behind = int(np.argmin(abs(later[ahead] - earlier - period)))
    point, slopes = _meet(
        lambda points: nth(points, until, ahead)[:, 1:],
        lambda points: nth(points, -until, behind)[:, 1:],
        guess[0],
    )
    period = nth(point[None], until, ahead)[0, 0] - nth(point[None], -until, behind)[0, 0]
    return start_at(point), float(period), slopes


def _close_driven(
    system: System, follow: Follow, state: np.ndarray, period: float
) -> tuple[np.ndarray, np.ndarray]:
    scale = np.sqrt([1, 1, system.g, system.g])

    def shoot(until: float, points: np.ndarray) -> np.ndarray:
        orbits = follow(points * scale, until, section=None)
        return np.where((orbits.status == Status.FINISHED)[:, None], orbits.end[:, STATE] / scale, np.nan)

    point, slopes = _meet(partial(shoot, period / 2), partial(shoot, -period / 2), state / scale)
    return point * scale, slopes


def _meet(forward: Shot, backward: Shot, point: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Find the start from which the forward and the backward shot meet. Return it and its monodromy matrix.

    Going half way in each direction takes the square root of the factor by which an unstable orbit spoils a
    guess. The steps are Newton's, kept short: islands are thin and bent, and a solver that insists on a
    smaller miss at each step stalls in them.
    """
    identity, least = np.eye(len(point)), math.inf
    for _ in range(_MOST_SHOTS):
        starts = point + _NUDGE * np.vstack([0 * point, identity, -identity])
        ends = np.array([forward(starts), backward(starts)])
        if np.isnan(ends).any():
            break
        miss = ends[0, 0] - ends[1, 0]
        ahead, behind = (np.subtract(*np.split(own[1:], 2)).T / (2 * _NUDGE) for own in ends)
        if max(least, gap := np.abs(miss).max()) < CLOSED:  # one more step has polished it
            return point, np.linalg.solve(behind, ahead)
        least = min(least, gap)
        change = np.linalg.lstsq(behind - ahead, miss, rcond=1e-12)[0]
        point = point + change * _LONGEST_STEP / max(np.abs(change).max(), _LONGEST_STEP)
    raise InputError(f"no periodic orbit was found near the guess: the best shots missed by {least:.2g}")


def _multipliers(slopes: np.ndarray) -> np.ndarray:
    """Return the Floquet multipliers of a monodromy matrix, which is symplectic, in pairs λ and 1/λ.

    Each pair's sum follows from traces. Unlike eigenvalues, that leaves no stable orbit slightly unstable.
    """
    trace = np.trace(slopes)
    sums = (
        [trace] if len(slopes) == 2 else np.roots([1, -trace, (trace**2 - np.trace(slopes @ slopes)) / 2 - 2])
    )
    return np.concatenate([np.roots([1, -total, 1]) for total in sums]).astype(complex)


def _pulses(orbit: Orbits, start: np.ndarray) -> dict[str, np.ndarray]:
    """Return one period's pulses, of which the last ends a period after the first begins."""
    crossings, (end,) = orbit.crossings, orbit.end
    _, y, _, vy = start
    if abs(y) < CLOSED and vy > 0:
        # Rounding decides whether the crossing at the start is met first, last, twice or never.
        first = np.array([0, *start, end[Column.E], 0])  # t, the state, E and Q
        share = crossings[:, Column.t] / end[Column.t]
        crossings = np.vstack([first, crossings[(share > 1e-6) & (share < 1 - 1e-6)]])
    again = crossings[:1].copy()
    again[:, [Column.t, Column.Q]] += end[[Column.t, Column.Q]]
    rows = np.vstack([crossings, again])
    table = pulse_table(Orbits(np.zeros(len(rows), int), rows, orbit.samples, orbit.end, orbit.status))
    del table["trajectory"]
    return table
