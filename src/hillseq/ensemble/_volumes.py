"""The phase-space volume N(E, θ) that an energy surface encloses, and the energy that keeps it constant.

N is a quasi-Monte Carlo integral. Most of its points come from a Gaussian with the region's own covariance,
which works in many dimensions, and the rest from the box round the region, which reaches its arms.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri, stdtrit
from scipy.stats import qmc

from hillseq.core import Motion
from hillseq.ensemble._microcanonical import closed_side, mixed_walkers, stays_within
from hillseq.ensemble._wells import Relief, Wells, find_wells
from hillseq.errors import InputError

_REPLICATES, _GAUSSIAN, _UNIFORM = 12, 16384, 4096  # independent sets of points, and the two parts of each
_STEP = 0.2  # of the difference that gives ∂N/∂E, over the median depth below the surface
_TRUSTED = 1.5  # steps to either side, within which the same points serve
_SHELL_POINTS, _MOST_TRIES = 4096, 8


def _relative_error(estimates: np.ndarray) -> float:
    return float(estimates.std(ddof=1) / estimates.mean() / math.sqrt(len(estimates)))


@dataclass(frozen=True)
class Enclosure:
    """The volume N within the surfaces near one `energy`, at one phase."""

    energy: float
    step: float
    volumes: Callable[[float], np.ndarray]  # independent estimates of N(E), in the unit exp(`log_unit`)
    log_unit: float
    shell: np.ndarray  # states from near the surface
    reach: float = math.inf  # how far from the `energy` the volumes hold
    softness: float = 0.0  # their bias, over their second difference

    def _log_volume_at(self, energy: float) -> float:
        return math.log(self.volumes(energy).mean()) + self.log_unit

    @property
    def log_volume(self) -> float:
        return self._log_volume_at(self.energy)

    @property
    def beta(self) -> float:
        """The inverse temperature ∂ ln N/∂E. It is negative if the region lies above the surface."""
        above, below = (self._log_volume_at(self.energy + sign * self.step) for sign in (1, -1))
        return (above - below) / (2 * self.step)

    @property
    def log_density(self) -> float:
        """The logarithm of the density of states |∂N/∂E|."""
        return self.log_volume + math.log(abs(self.beta))

    def _estimates(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the estimates of the volume, and those of the shell round the surface."""
        below, own, above = (self.volumes(self.energy + sign * self.step) for sign in (-1, 0, 1))
        return own - self.softness * (above + below - 2 * own), abs(above - below)

    @property
    def density_error(self) -> float:
        """The standard error of the density of states, over its value."""
        return _relative_error(self._estimates()[1])

    def columns(self) -> dict[str, float]:
        """Return the `volume` and the `density` of states, each with the edges of its 95% interval."""
        (volumes, shells), found = self._estimates(), dict[str, float]()
        for name, log, estimates in [
            ("volume", math.log(volumes.mean()) + self.log_unit, volumes),
            ("density", self.log_density, shells),
        ]:
            value = float(np.exp(log))
            half = float(stdtrit(_REPLICATES - 1, 0.975)) * _relative_error(estimates)
            found |= {name: value, f"{name}_low": value * (1 - half), f"{name}_high": value * (1 + half)}
        return found

    def holding(self, log_volume: float) -> "Enclosure":
        """Move to the energy that encloses this volume, or as far toward it as the `reach` allows."""
        moved = self
        for _ in range(_MOST_TRIES):
            change = moved.energy - self.energy + (log_volume - moved.log_volume) / moved.beta
            moved = replace(self, energy=self.energy + float(np.clip(change, -self.reach, self.reach)))
        return replace(self, energy=self.rounded(moved.energy))

    def rounded(self, energy: float) -> float:
        """Round an energy to far below its error, so that no library's last bits reach the starts."""
        grain = math.ldexp(1, math.frexp(self.step)[1] - 16)
        return round(energy / grain) * grain


def _weighted_points(
    walkers: np.ndarray, wells: Wells, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """Return points as [replicate, point, variable], and the share of the box that each stands for."""
    width, dimension = wells.high - wells.low, walkers.shape[1]
    inside = (walkers - wells.low) / width
    centre, root = inside.mean(axis=0), np.linalg.cholesky(np.cov(inside.T))

    def evenly(count: int) -> np.ndarray:
        sets = [qmc.Sobol(dimension, seed=rng).random(count) for _ in range(_REPLICATES)]
        return np.clip(sets, 1e-12, 1 - 1e-12)

    points = np.hstack([centre + ndtri(evenly(_GAUSSIAN)) @ root.T, evenly(_UNIFORM)])
    distances = (((points - centre) @ np.linalg.inv(root).T) ** 2).sum(axis=2)
    gaussian = np.exp(-distances / 2) / (2 * np.pi) ** (dimension / 2) / root.diagonal().prod()
    in_box = ((points >= 0) & (points <= 1)).all(axis=2)
    return wells.low + width * points, in_box / (_GAUSSIAN * gaussian + _UNIFORM)


def _integrated(relief: Relief, wells: Wells, rng: np.random.Generator) -> Enclosure:
    walkers = mixed_walkers(relief, wells, rng)
    step = -_STEP * float(np.median(walkers.heights))
    points, weights = _weighted_points(walkers.points, wells, rng)
    heights = relief.height(points.reshape(-1, points.shape[2])).reshape(weights.shape)
    heights[np.isnan(heights)] = np.inf
    near = (heights < (_TRUSTED + 2) * step) & (weights > 0)
    if not (wells.alone or stays_within(relief, wells, rng.choice(points[near], _SHELL_POINTS)).all()):
        weights[near] *= stays_within(relief, wells, points[near])
    if not (in_shell := weights * (abs(heights) < step)).any(axis=1).all():
        raise InputError(f"the volume within the surface of energy {relief.energy:g} is too thin to measure")

    def volumes(energy: float) -> np.ndarray:
        depths = relief.sign * (energy - relief.energy) - heights
        inside = np.clip(0.5 + depths / (2 * step), 0, 1)  # a soft edge converges sooner
        return (weights * inside).sum(axis=1)

    shell = rng.choice(in_shell.size, _SHELL_POINTS, p=in_shell.ravel() / in_shell.sum())
    log_box = float(np.log(wells.high - wells.low).sum())
    on_shell = points.reshape(in_shell.size, -1)[shell]
    return Enclosure(relief.energy, step, volumes, log_box, on_shell, reach=_TRUSTED * step, softness=1 / 6)


def closed_wells(motion: Motion, energy: float, rng: np.random.Generator) -> tuple[Relief, Wells]:
    """Return the closed side of an energy surface, with its wells."""
    no_walls = np.full(len(motion.system.variables), np.inf)
    relief = Relief(motion.observer(), energy, 1, -no_walls, no_walls, list(motion.system._cell))
    if isinstance(wells := find_wells(relief, rng), Wells):
        return relief, wells
    try:
        return closed_side(relief, motion.system.variables, rng)
    except InputError as error:
        raise InputError(str(error).partition("; give bounds")[0]) from None


def closed_region(motion: Motion, energy: float) -> tuple[int, np.ndarray, np.ndarray]:
    """Return 1 if the region below an energy is closed, or -1 if only that above, and a box's two corners."""
    with np.errstate(all="ignore"):
        relief, wells = closed_wells(motion, energy, np.random.default_rng(0))
    return relief.sign, wells.low, wells.high


def enclosure(motion: Motion, energy: float, seed: int) -> Enclosure:
    """Measure the closed parts of the region below an energy, or above it if only that side is closed."""
    system, rng = motion.system, np.random.default_rng(seed)
    if not system._HAS_ENERGY:
        raise InputError("a map has no energy")
    if motion.known_volume(energy) is not None:
        shell = np.asarray(motion.known_surface(_SHELL_POINTS, energy, seed))
        return Enclosure(energy, 1e-3 * abs(energy), lambda E: np.full(2, motion.known_volume(E)), 0.0, shell)
    with np.errstate(all="ignore"):
        return _integrated(*closed_wells(motion, energy, rng), rng)


def adiabat(motion: Motion, start: Enclosure, thetas: Iterable[float], seed: int) -> Iterator[Enclosure]:
    """Yield the surface at each phase in turn that encloses as much as `start` does at the motion's own.

    That volume is the adiabatic invariant of an ergodic system (the paper's Sec. VIII).
    """
    last, before = start, motion.theta0
    for theta in thetas:
        works = motion.system.energy(last.shell, theta) - motion.system.energy(last.shell, before)
        guess, failure = last.energy + float(np.nanmean(works)), ""
        for _ in range(_MOST_TRIES):
            try:
                near = enclosure(replace(motion, theta0=theta), guess, seed)
                found = near.holding(start.log_volume)
            except InputError as error:  # the guess lies too far out, if anywhere
                guess, failure = guess - 0.02 / last.beta, f": {error}"
                continue
            if abs(found.energy - guess) < 0.9 * near.reach:
                break
            guess += (start.log_volume - near.log_volume) / near.beta
        else:
            raise InputError(f"the energy cannot be followed adiabatically to θ = {theta:.3g}{failure}")
        yield (last := found)
        before = theta
