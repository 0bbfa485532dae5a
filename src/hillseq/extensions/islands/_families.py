"""The islands that trap a frozen sea's trajectories longest, and the periodic orbits at their centres."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from hillseq.core import PeriodicOrbit
from hillseq.dynamics import periodic_orbit, start_on_section
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import Column
from hillseq.dynamics.shapes import distance_to_stars, shape_of
from hillseq.errors import InputError
from hillseq.extensions.islands._locking import SCATTER, Lock
from hillseq.extensions.islands._unrolled import UnrolledSection

LONG = 3
"""The fewest blocks of pulses that a `Lock` must last before its island's periodic orbit is sought.

With three it has an inner block, during which the trajectory never leaves the island.
"""
_PACE = 0.03  # how far a lock's mean duration of a pulse may be from the centre's
_GUESSES, _SHOTS, _TRIES = 256, 4, 4


@dataclass
class Island:
    """A stable periodic orbit, and the stretches of chaotic trajectories that are trapped around it."""

    centre: PeriodicOrbit
    locks: list[Lock] = field(default_factory=list)

    @property
    def chain(self) -> int:
        """The number of islands in its chain, which is the number of crossings in one period."""
        return len(self.centre.pulses["T"])

    @property
    def held(self) -> int:
        """The number of pulses that are trapped around the island."""
        return sum(lock.T.size for lock in self.locks)


Family = list[Island]
"""An island and its mirror images, which share a shape and a period, but not always their pulses."""


def families(section: UnrolledSection, locks: Iterable[Lock]) -> list[Family]:
    """Find the families of islands that these `locks` circle, those that trap most pulses first.

    After them come the stable orbits with a single crossing, whose large islands the others may encircle.
    """
    found, failed, rng = list[Family](), list[Lock](), np.random.default_rng(0)
    locks = sorted(locks, key=lambda lock: (lock.chain, -lock.T.size))  # a chain before its satellites
    for lock in (lock for lock in locks if len(lock.T) >= LONG):
        tries = sum(other.chain == lock.chain and abs(other.pace / lock.pace - 1) < _PACE for other in failed)
        if tries >= _TRIES or _owner(section, lock, found):
            continue
        for centre in _refined(section, _best_guesses(section, lock, rng), lock.chain):
            if _is_new(centre, found) and _miss(section, lock, centre) < SCATTER:
                found.append(_with_images(section, centre))
                break
        else:
            failed.append(lock)
    for centre in _simple(section):
        if _is_new(centre, found):
            found.append(_with_images(section, centre))
    for lock in locks:
        if island := _owner(section, lock, found):
            island.locks.append(lock)
    return sorted(found, key=lambda family: -sum(island.held for island in family))


def island_table(section: UnrolledSection, found: list[Family], pulses: int) -> pd.DataFrame:
    """Return `islands.csv`, with a row for each periodic orbit.

    `held` is the share of the sea's `pulses` that are trapped around it, and `longest` is the most of them in
    a row.
    """
    rows = [
        (
            number,
            _shape(section, island.centre),
            island.chain,
            island.centre.period,
            island.centre.trace,
            *(island.centre.state[[0, 2, 3]].round(8) + 0.0),  # Newton's method leaves noise in place of a 0
            island.held / pulses,
            max((lock.T.size for lock in island.locks), default=0),
        )
        for number, family in enumerate(found, 1)
        for island in family
    ]
    columns = ["family", "shape", "crossings", "period", "trace", "x", "vx", "vy", "held", "longest"]
    return pd.DataFrame(rows, columns=columns).rename_axis("orbit").reset_index()


def _owner(section: UnrolledSection, lock: Lock, found: list[Family]) -> Island | None:
    """Return the island that a trapped stretch of trajectory circles, if it is among those found."""
    misses = [(_miss(section, lock, island.centre), island) for family in found for island in family]
    miss, island = min(misses, key=lambda pair: pair[0], default=(np.inf, None))
    return island if miss < SCATTER else None


def _miss(section: UnrolledSection, lock: Lock, orbit: PeriodicOrbit) -> float:
    """Return the distance of a `Lock`'s mean crossings from an orbit's; infinite if their periods differ."""
    chain = len(orbit.pulses["T"])
    if lock.chain % chain or abs(lock.pace * chain / orbit.period - 1) > _PACE:
        return np.inf
    places = section.points(*lock.turns(len(lock.T) // 2)).reshape(-1, chain, 3).mean(axis=0)
    crossings = section.points(orbit.pulses["x"], orbit.pulses["px"])
    turned = crossings[(np.arange(chain) - np.arange(chain)[:, None]) % chain]  # from each island in turn
    return float(np.sqrt(np.square(turned - places).sum(axis=(1, 2)).min() / chain))


def _is_new(orbit: PeriodicOrbit, found: list[Family]) -> bool:
    x, _, px, _ = orbit.state
    known = (island.centre.pulses for family in found for island in family)
    return all(np.hypot(pulses["x"] - x, pulses["px"] - px).min() > 1e-5 for pulses in known)


def _with_images(section: UnrolledSection, orbit: PeriodicOrbit) -> Family:
    """Return an orbit's family: its time-reversed reflection in y = 0, and in x = 0 for equal masses."""
    mirrors = [[1, -1, -1, 1], *([[-1, 1, 1, -1], [-1, -1, -1, -1]] if section.system.mu2 == 0.5 else [])]
    family = [Island(orbit)]
    for mirror in mirrors:
        with suppress(InputError):  # one that grazes the section may not close again, and is left out
            image = periodic_orbit(
                section.system, orbit.state * mirror, orbit.period, frozen=True, theta0=section.theta
            )
            if _is_new(image, [family]):
                family.append(Island(image))
    return family


def _best_guesses(section: UnrolledSection, lock: Lock, rng: np.random.Generator) -> pd.DataFrame:
    """Guess an island's centre from midpoints of crossings around it. Their mean would miss a bent island."""
    x, px = lock.turns(len(lock.T) // 2)
    place = np.argmax(distance_to_stars(section.system, x).min(axis=0))
    pairs = rng.integers(len(x), size=(2, _GUESSES))
    midway = x[pairs, place].mean(axis=0), px[pairs, place].mean(axis=0)
    return (
        _returns(section, *midway, lock.chain, 1.5 * lock.chain * lock.pace)
        .dropna()
        .nsmallest(_SHOTS, "miss")
    )


def _returns(
    section: UnrolledSection, x: np.ndarray, px: np.ndarray, chain: int, until: float
) -> pd.DataFrame:
    """Follow the allowed starts to their n-th crossing. Return x, px, and its `time` and `miss`."""
    allowed = np.isfinite(speed := section.speed(x)) & (abs(px) < speed)
    starts = pd.DataFrame({"x": x[allowed], "px": px[allowed]})
    states = start_on_section(section.system, starts.x, starts.px, section.energy, section.theta)
    orbits = integrate(section.system, states, until, theta0=section.theta, frozen=True)
    crossings = pd.DataFrame(orbits.crossings, orbits.trajectory).groupby(level=0).nth(chain - 1)
    miss = np.hypot(
        crossings[Column.x] - starts.x, (crossings[Column.vx] - starts.px) / section.system.g**0.5
    )
    return starts.assign(time=crossings[Column.t], miss=miss)


def _refined(section: UnrolledSection, guesses: pd.DataFrame, chain: int) -> Iterator[PeriodicOrbit]:
    """Yield the stable periodic orbits with `chain` crossings to which these guesses converge."""
    for guess in guesses.itertuples():
        (state,) = start_on_section(section.system, guess.x, guess.px, section.energy, section.theta)
        try:
            orbit = periodic_orbit(section.system, state, guess.time, frozen=True, theta0=section.theta)
        except InputError:
            continue
        if orbit.stable and len(orbit.pulses["T"]) == chain:
            yield orbit


def _simple(section: UnrolledSection) -> Iterator[PeriodicOrbit]:
    """Yield the stable periodic orbits that cross the section once per period, at right angles."""
    x = np.linspace(*section.ends, 802)[1:-1]
    scan = _returns(section, x, 0 * x, 1, 25 / section.system.g**0.5)
    least = (scan.miss < scan.miss.shift(1)) & (scan.miss < scan.miss.shift(-1)) & (scan.miss < 0.2)
    return _refined(section, scan[least], 1)


def _shape(section: UnrolledSection, orbit: PeriodicOrbit) -> str:
    """Name a periodic orbit's shape. The crossing at its start is counted at the end of the period."""
    until = orbit.period * (1 + 1e-7)
    crossings = integrate(
        section.system, orbit.state, until, theta0=section.theta, frozen=True, section="y_both"
    ).crossings
    return shape_of(section.system, crossings[:, Column.x], crossings[:, Column.vy])
