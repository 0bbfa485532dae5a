"""The motion of the Hill problem, by its own kernel, in the form that every system has."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hillseq._portable import normal_numbers
from hillseq.core import (
    CHAOS_TOLERANCE,
    TOLERANCE,
    Motion,
    Observed,
    OrbitCost,
    Orbits,
    PeriodicOrbit,
    Ranges,
    Report,
    Tangents,
    as_rows,
)
from hillseq.dynamics._cost import Cost
from hillseq.dynamics._defaults import ENERGY
from hillseq.dynamics._sea import find_sea
from hillseq.dynamics._starts import microcanonical_states, start_on_section
from hillseq.dynamics._twin_orbits import twin_tangents
from hillseq.dynamics.adiabatic import allowed_range, inner_volume
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import ESCAPE_RADIUS, STATE, Areas, Column, Grid, grid_for
from hillseq.dynamics.system import System
from hillseq.errors import InputError


@dataclass(frozen=True)
class _HillObserver:
    """Evaluates the energy and the section y = 0. The velocities stand where a Hamiltonian has momenta."""

    system: System
    theta: float

    def energy(self, states: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):
            return self.system.energy(states, self.theta)

    def __call__(self, states: np.ndarray) -> Observed:
        system, (x, y, vx, vy), place = self.system, states.T, states[:, :2]
        with np.errstate(all="ignore"):
            slope = -system.K(self.theta) * place
            for star, mass in [(system.mu1, system.mu2), (-system.mu2, system.mu1)]:
                squared = ((x - star) ** 2 + y**2)[:, None]
                slope += (
                    system.g
                    * system.R(self.theta)
                    * mass
                    * (place - [star, 0])
                    / (squared * np.sqrt(squared))
                )
            signal, normal = system.f(x, y), np.broadcast_to([0.0, 1, 0, 0], states.shape)
        gradient = np.column_stack([slope, vx, vy])
        return Observed(self.energy(states), signal, y, gradient, normal, np.ones(len(states), bool))


@dataclass(frozen=True)
class HillMotion(Motion):
    """The motion of a `System`. Its `section`, `sampling` and `areas` are those of a `Cloud`."""

    section: str | None = "y_up"
    sampling: float = 0.0
    areas: Areas = "exact"

    usual_energy = ENERGY

    def __post_init__(self) -> None:
        super().__post_init__()
        grid_for(self.sampling, self.areas)

    def observer(self) -> _HillObserver:
        return _HillObserver(self.system, self.theta0)

    def flaw(self, states: np.ndarray) -> str | None:
        return (flaw := super().flaw(states)) and f"{flaw}; a start must be finite, and not on a star"

    def escape_radii(self, starts: np.ndarray) -> np.ndarray:
        return np.full(len(starts), self.escape_radius or ESCAPE_RADIUS)

    def _options(self) -> dict[str, Any]:
        """Return the keywords of `integrate` that these settings fix."""
        names = "theta0", "frozen", "signal", "tolerance", "threads", "lanes"
        options = {name: getattr(self, name) for name in names}
        return options | {"escape_radius": self.escape_radius or ESCAPE_RADIUS}

    def _integrate(self, states: ArrayLike, until: float, **options: Any) -> Orbits:
        return integrate(self.system, as_rows(self.system, states), until, **self._options() | options)

    def readings(
        self, states: ArrayLike, until: float, grids: list[Grid | None], times: ArrayLike, progress: Report
    ) -> list[Orbits]:
        """Follow orbits once, and return them as each of the `grids` reads them. None reads them exactly."""
        section = "y_up" if self.section == "y_second" else self.section
        orbits = self._integrate(
            states, until, times=times, section=section, grids=filter(None, grids), progress=progress
        )
        readings = [orbits.on_grid[grid] if grid else orbits for grid in grids]
        return list(map(_every_second, readings)) if self.section == "y_second" else readings

    def follow(
        self,
        states: ArrayLike,
        until: float,
        *,
        times: ArrayLike = (),
        crossings: bool = True,
        progress: Report = None,
    ) -> Orbits:
        if crossings:
            orbits = self.readings(states, until, [grid_for(self.sampling, self.areas)], times, progress)[0]
        else:
            orbits = self._integrate(states, until, times=times, section=None, progress=progress)
        return replace(orbits, energy_error=self._energy_errors(orbits.end))

    def _energy_errors(self, end: np.ndarray) -> np.ndarray:
        """Compare the energy that the kernel carried along with that of each last state."""
        theta = self.theta0 + (0 if self.frozen else self.system.rate * end[:, Column.t])
        with np.errstate(all="ignore"):
            energy, twice_kinetic = (
                self.system.energy(end[:, STATE], theta),
                (end[:, STATE][:, 2:] ** 2).sum(axis=1),
            )
            return abs(energy - end[:, Column.E]) / (abs(energy) + twice_kinetic)

    def linearised(
        self, states: np.ndarray, vectors: np.ndarray, until: float, progress: Report = None
    ) -> Tangents:
        loosest = CHAOS_TOLERANCE if vectors.shape[1] == 1 else TOLERANCE  # only the growth of one matters
        options = self._options() | {"tolerance": min(self.tolerance, loosest)}
        return twin_tangents(self.system, states, vectors, until, progress=progress, **options)

    def periodic_orbit(self, state: ArrayLike, period: float) -> PeriodicOrbit:
        from hillseq.dynamics._hill_orbits import periodic_orbit  # it loads SymPy

        how = {name: getattr(self, name) for name in ("frozen", "theta0", "tolerance")}
        guess, radius = self.one_state(state, "the guess"), self.escape_radius or ESCAPE_RADIUS
        return periodic_orbit(self.system, guess, period, escape_radius=radius, **how)

    def reading(self, section: str | None, sampling: float, areas: Areas) -> "HillMotion":
        return replace(self, section=section, sampling=sampling, areas=areas)

    def _cost(self, transient: float, until: float) -> Cost:
        cloud = vars(self) | {"transient": transient, "cycles": abs(until) / self.system.period}
        return Cost.of(self.system.g, cloud, rate=self.system.rate)

    def cost(self, starts: np.ndarray, transient: float, until: float) -> OrbitCost:
        cost = self._cost(transient, until)
        return OrbitCost(cost.pulses, cost.seconds, cost.samples)

    def check_held(self, size: int, pulses: float, columns: int, until: float) -> None:
        self._cost(0, until).check_held(size)

    def usual_cloud(self, size: int, energy: float, x0: float | None, width: float, seed: int) -> np.ndarray:
        """Return the paper's starts: on y = 0 with p_x = 0, round `x0` or a point of the chaotic sea."""
        x0 = find_sea(self.system, energy, self.theta0) if x0 is None else x0
        start_on_section(self.system, x0, 0.0, energy, self.theta0)  # so that an error names the centre
        x = x0 + width * normal_numbers(np.random.default_rng(seed), size)
        return start_on_section(self.system, x, 0.0, energy, self.theta0)

    def known_surface(self, size: int, energy: float, seed: int) -> np.ndarray:
        """Fill the part of the energy surface round the stars, which must be closed."""
        try:
            return microcanonical_states(self.system, energy, self.theta0, size, np.random.default_rng(seed))
        except InputError as error:
            raise InputError(f"{error}, so the energy surface is unbounded; give bounds") from None

    def known_volume(self, energy: float) -> float:
        return inner_volume(self.system, energy, self.theta0)

    def known_ranges(self, energy: float) -> Ranges:
        reach = 4 * math.sqrt(self.system.g)  # vx is unbounded at the stars
        return {0: allowed_range(self.system, energy, self.theta0), 2: (-reach, reach)}


def _every_second(orbits: Orbits) -> Orbits:
    number = np.arange(len(orbits.trajectory)) - np.searchsorted(orbits.trajectory, orbits.trajectory)
    return orbits.keeping(number % 2 == 0)
