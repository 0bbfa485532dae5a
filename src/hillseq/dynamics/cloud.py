"""The cloud protocol: a narrow cloud on the section, a frozen transient, and the pulses that follow."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hillseq.dynamics._cost import Cost
from hillseq.dynamics._defaults import ENERGY, TRANSIENT, WIDTH
from hillseq.dynamics.adiabatic import allowed_range
from hillseq.dynamics.orbits import ESCAPE_RADIUS, STATE, TOLERANCE, Areas, Grid, Orbits, Status, grid_for
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.progress import Progress


def start_on_section(
    system: System, x: ArrayLike, px: ArrayLike, energy: ArrayLike, theta: float = 0.0
) -> np.ndarray:
    """Return states (x, y, vx, vy) that cross y = 0 upward at these x, p_x and energies. There vx = p_x."""
    x, px, energy = np.broadcast_arrays(np.atleast_1d(x), px, energy)
    with np.errstate(invalid="ignore"):
        vy_squared = 2 * (energy - system.potential(x, 0.0, theta)) - px**2
    for i in np.flatnonzero(~(np.isfinite(vy_squared) & (vy_squared >= 0)))[:1]:
        cause = "in the forbidden region" if np.isfinite(vy_squared[i]) else "on a star or not finite"
        raise InputError(f"the start x = {x[i]:.6g}, px = {px[i]:.6g} at energy {energy[i]:.6g} is {cause}")
    return np.column_stack([x, np.zeros(len(x)), px, np.sqrt(vy_squared)])


def microcanonical_states(
    system: System, energy: float, theta: float, count: int, rng: np.random.Generator
) -> np.ndarray:
    """Draw `count` states (x, y, vx, vy) from the microcanonical ensemble around the stars.

    They fill the energy surface evenly, islands included. In two dimensions that is an even spread over the
    allowed area, with any direction of motion.
    """
    left, right = allowed_range(system, energy, theta)
    reach, found = max(-left, right), np.empty((0, 4))
    while len(found) < count:  # in equal lots, so that a larger sample extends a smaller one
        x, y, angle = rng.uniform([left, -reach, 0], [right, reach, 2 * np.pi], (1 << 14, 3)).T
        kinetic = energy - system.potential(x, y, theta)
        speed, inside = np.sqrt(2 * abs(kinetic)), (kinetic > 0) & (np.hypot(x, y) < reach)
        found = np.vstack(
            [found, np.column_stack([x, y, speed * np.cos(angle), speed * np.sin(angle)])[inside]]
        )
    return found[:count]


@dataclass(frozen=True)
class Cloud:
    """A narrow cloud of orbits, which spreads with θ frozen for a transient and is then recorded (Sec. III).

    Its `size` starts lie on y = 0 with p_x = 0, at x = x0 + width·N(0, 1). θ is `theta0` during the
    `transient`. Trajectory i depends on `seed` and i alone, so a larger cloud extends a smaller one. A cycle
    lasts `System.period`, even if the cloud is `frozen`.
    """

    size: int
    cycles: float
    energy: float = ENERGY
    x0: float | None = None  # None: a point of the chaotic sea
    width: float = WIDTH
    transient: float = TRANSIENT
    theta0: float = 0.0
    frozen: bool = False
    section: str | None = "y_up"  # one of the integrator's, or y_second: every second y_up crossing
    seed: int = 0
    tolerance: float = TOLERANCE
    escape_radius: float = ESCAPE_RADIUS
    sampling: float = 0.0  # the time step at which the orbits are read, as `Grid` says; 0 is exact
    areas: Areas = "exact"
    microcanonical: bool = False  # start all over the energy surface instead, whatever x0 and width are

    def __post_init__(self) -> None:
        grid_for(self.sampling, self.areas)
        if not 0 <= self.transient < math.inf:
            raise InputError(f"the transient must be finite and not negative, not {self.transient}")
        if self.size < 1 or not self.cycles > 0:
            raise InputError("the size and the number of cycles must be positive")
        if self.seed < 0:
            raise InputError(f"the seed must not be negative, not {self.seed}")

    def run(
        self,
        system: System,
        threads: int = 1,
        times: ArrayLike = (),
        members: range | None = None,
        settled: np.ndarray | None = None,
    ) -> Orbits:
        """Integrate the cloud, and return the part after the transient, with samples at `times`.

        `members` picks some of the trajectories, which are then numbered from 0. `settled` is what `settle`
        gave for the cloud's first trajectories, and spares them their transient. An orbit that escaped during
        the transient is reported as escaped at t = 0.
        """
        grid = grid_for(self.sampling, self.areas)
        (orbits,) = self.read(system, [grid], threads, times, members, settled)
        return orbits

    def read(
        self,
        system: System,
        grids: Iterable[Grid | None],
        threads: int = 1,
        times: ArrayLike = (),
        members: range | None = None,
        settled: np.ndarray | None = None,
    ) -> list[Orbits]:
        """Integrate the cloud once, as `run` does, and return the orbits as each of `grids` samples them.

        None among the grids stands for exact crossings. The cloud's own `sampling` is not used.
        """
        members = range(self.size) if members is None else members
        size, cost = members.stop - members.start, Cost.of(system.g, asdict(self), rate=system.rate)
        cost.check_held(size)
        cost.check(size)
        states = np.empty((0, 4)) if settled is None else settled[members.start : members.stop]
        if rest := members[len(states) :]:
            states = np.vstack([states, self.settle(system, threads, rest)])
        until, section = system.period * self.cycles, "y_up" if self.section == "y_second" else self.section
        grids = list(grids)
        orbits = self._follow(
            system,
            states,
            until,
            frozen=self.frozen,
            times=times,
            section=section,
            grids=filter(None, grids),
            threads=threads,
            progress=Progress("recording"),
        )
        readings = [orbits.on_grid[grid] if grid else orbits for grid in grids]
        return list(map(_every_second, readings)) if self.section == "y_second" else readings

    def settle(self, system: System, threads: int = 1, members: range | None = None) -> np.ndarray:
        """Return the states (x, y, vx, vy) of all trajectories, or of the `members`, after the transient."""
        starts, progress = self._starts(system, members or range(self.size)), Progress("transient")
        unseen = {"frozen": True, "section": None, "signal": False}
        orbits = self._follow(system, starts, self.transient, threads=threads, progress=progress, **unseen)
        return orbits.end[:, STATE]

    def unrecorded(self, size: int) -> "Cloud":
        """Return a cloud of `size` orbits with this transient, and with fixed values for all later settings.

        Two clouds can share their transient if this gives equal results for them.
        """
        return replace(self, size=size, cycles=1.0, frozen=True, section=None, sampling=0.0, areas="exact")

    def _follow(self, system: System, states: np.ndarray, until: float, **options: Any) -> Orbits:
        from hillseq.dynamics.integrator import integrate  # describing a cloud needs no Numba

        accuracy = {"tolerance": self.tolerance, "escape_radius": self.escape_radius}
        return integrate(system, states, until, theta0=self.theta0, **(accuracy | options))

    def _starts(self, system: System, members: range) -> np.ndarray:
        from hillseq.dynamics._sea import find_sea

        rng = np.random.default_rng(self.seed)
        if self.microcanonical:
            return microcanonical_states(system, self.energy, self.theta0, members.stop, rng)[members.start :]
        x0 = find_sea(system, self.energy, self.theta0) if self.x0 is None else self.x0
        start_on_section(system, x0, 0.0, self.energy, self.theta0)  # so that an error names the centre
        x = x0 + self.width * rng.standard_normal(members.stop)[members.start :]
        return start_on_section(system, x, 0.0, self.energy, self.theta0)


def _every_second(orbits: Orbits) -> Orbits:
    number = np.arange(len(orbits.trajectory)) - np.searchsorted(orbits.trajectory, orbits.trajectory)
    return orbits.keeping(number % 2 == 0)


def status_counts(orbits: Orbits) -> dict[str, int]:
    """Count the orbits by how they ended: finished, escaped, invalid_start or stalled."""
    possible = (status for status in Status if status != Status.SINGULAR)
    return {status.name.lower(): int(np.sum(orbits.status == status)) for status in possible}


def pulse_table(orbits: Orbits) -> dict[str, np.ndarray]:
    """Cut orbits at their crossings of the section, and return a row for each complete pulse.

    The columns are its `trajectory`, its duration T, its integral F = ∫f dt, and t, x, px and E at its start.
    """
    start = np.flatnonzero(orbits.trajectory[1:] == orbits.trajectory[:-1])
    t, x, y, vx, _, E, Q = orbits.crossings.T
    return {
        "trajectory": orbits.trajectory[start],
        "t": t[start],
        "T": np.diff(t)[start],
        "F": np.diff(Q)[start],
        "x": x[start],
        "px": vx[start] - y[start],
        "E": E[start],
    }
