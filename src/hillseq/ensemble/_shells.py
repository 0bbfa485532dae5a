"""Many energy surfaces of one frozen Hamiltonian, each named by the volume that it encloses.

Quasi-random points fill a box round the region, and are sorted by their energy. So a point's rank is the
volume within its surface, and the points of nearly that rank are a microcanonical sample.
"""

import math
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.stats import qmc

from hillseq.core import Motion, onto_energy
from hillseq.ensemble._microcanonical import stays_within
from hillseq.ensemble._volumes import closed_wells, enclosure
from hillseq.errors import InputError

_POINTS, _TRIED = 1 << 20, 2048
_BAND = 16  # ∂ ln N/∂E is measured over one such part of the volume, to each side
_THINNESS = 8  # the least ratio of the points within a surface to those that are drawn from it
_CROWD = 8192
_MOST_FILLINGS = 24


class Shell(NamedTuple):
    """One energy surface, with β = ∂ ln N/∂E and microcanonical `states` in a random order."""

    energy: float
    beta: float
    states: np.ndarray
    crowd: np.ndarray  # many more states, on the surface or near it, which show its extent


@lru_cache(maxsize=1)
def _unit_points(dimension: int, seed: int) -> np.ndarray:
    return qmc.Sobol(dimension, seed=seed).random(_POINTS)


class _Filling:
    """The points of a box that lie within the surface of energy `top`, from the deepest up."""

    def __init__(self, motion: Motion, top: float, seed: int) -> None:
        self.top, self._seed = top, seed
        with np.errstate(all="ignore"):
            self._relief, self._wells = relief, wells = closed_wells(motion, top, np.random.default_rng(seed))
            heights = relief.height(points := self._points(slice(None)))
            inside = np.flatnonzero(heights < 0)
            if len(inside) < _TRIED:
                raise InputError(f"the region within the surface of energy {top:g} is too thin to be filled")
            if not (wells.alone or stays_within(relief, wells, points[inside[:_TRIED]]).all()):
                inside = inside[stays_within(relief, wells, points[inside])]
        self._ranked = inside[np.argsort(heights[inside], kind="stable")]
        self._energies = top + relief.sign * heights[self._ranked]
        self.volume = math.prod(wells.high - wells.low) * len(inside) / _POINTS

    def _points(self, numbers: np.ndarray | slice) -> np.ndarray:
        low, high = self._wells.low, self._wells.high
        return low + (high - low) * _unit_points(len(low), self._seed)[numbers]

    def rank(self, volume: float) -> int:
        return round(volume / self.volume * len(self._ranked))

    def energy(self, volume: float) -> float:
        return float(self._energies[self.rank(volume)])

    def holds(self, volume: float, size: int) -> bool:
        """Whether there are enough points beyond the surface of this volume."""
        rank = self.rank(volume)
        return rank + max(size, rank // _BAND) < len(self._ranked)

    def shell(self, volume: float, size: int) -> Shell:
        rank, energy = self.rank(volume), self.energy(volume)
        if rank < max(size, _BAND):
            raise InputError(f"the surface of energy {energy:g} is too thin to be filled")
        band = rank // _BAND
        beta = 2 * band / rank / float(self._energies[rank + band] - self._energies[rank - band])
        near = self._points(np.sort(self._ranked[rank - size // 2 : rank + size // 2]))
        states, arrived = onto_energy(self._relief.observer, near, energy, self._wells.scales)
        return Shell(energy, beta, states[arrived], self._points(self._ranked[rank // 2 : rank]))


class Shells:
    """The closed energy surfaces of a frozen `motion`, at and near an `energy` that encloses `volume`."""

    def __init__(self, motion: Motion, energy: float, seed: int) -> None:
        self._motion, self._energy, self._seed = motion, energy, seed
        known = motion.known_volume(energy)
        self._fillings = [_Filling(motion, energy, seed)] if known is None else []
        self.volume = self._fillings[0].volume if known is None else known

    def _beyond(self, last: _Filling) -> _Filling:
        """Return a filling of about twice the volume, or less if that surface is open."""
        rise = last.top - last.energy(last.volume / 3)
        for part in (1, 3, 9) * (len(self._fillings) < _MOST_FILLINGS):
            with suppress(InputError):
                if (found := _Filling(self._motion, last.top + rise / part, self._seed)).volume > last.volume:
                    return found
        raise InputError(f"orbits would pass the energy {last.top:g}, near which the closed surfaces end")

    def _filling(self, volume: float, size: int) -> _Filling:
        """Return the closest filling that holds a surface. Make a closer one if that has too few points."""
        while not (holding := [own for own in self._fillings if own.holds(volume, size)]):
            self._fillings.append(self._beyond(max(self._fillings, key=lambda own: own.volume)))
        closest = min(holding, key=lambda own: own.volume)
        if closest.rank(volume) < _THINNESS * size and 4 * volume < closest.volume:
            closest = _Filling(self._motion, closest.energy(2 * volume), self._seed)
            self._fillings.append(closest)
        return closest

    def at(self, volume: float, size: int) -> Shell:
        """Return the surface that encloses a volume, with about `size` states."""
        if self._fillings:
            return self._filling(volume, size).shell(volume, size)
        found = enclosure(self._motion, self._energy, self._seed).holding(math.log(volume))
        crowd = np.asarray(self._motion.known_surface(max(size, _CROWD), found.energy, self._seed))
        return Shell(found.energy, found.beta, crowd[:size], crowd)
