"""A system's motion with given settings: all that ensembles, indicators and pictures ask of an engine."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Any, ClassVar, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from hillseq.core._limits import OrbitCost, check_held
from hillseq.core._orbits import Orbits
from hillseq.core._origin import Origin
from hillseq.core._periodic import PeriodicOrbit
from hillseq.core._pulse_table import Columns, Crossings, cut_in_pieces
from hillseq.core._settings import TOLERANCE
from hillseq.core._states import Ranges, as_rows, row_sums
from hillseq.errors import InputError

Report = Callable[[float], None] | None
"""A function that is told the fraction of the work that is done."""
FAR = 1e6
"""The default escape radius, over the size of the start."""
_NEWTON_STEPS = 12


class Observed(NamedTuple):
    """A system's formulas at some states. A gradient has a row for each state."""

    energy: np.ndarray
    signal: np.ndarray
    level: np.ndarray  # the section's function
    gradient: np.ndarray  # of the energy
    level_gradient: np.ndarray
    counts: np.ndarray  # whether a crossing here would count

    @property
    def flow(self) -> np.ndarray:
        """The states' rates of change, by Hamilton's equations."""
        by_coordinates, by_momenta = np.split(self.gradient, 2, axis=1)
        return np.hstack([by_momenta, -by_coordinates])

    @property
    def finite(self) -> np.ndarray:
        """Whether an orbit can start at each state."""
        return np.isfinite(np.column_stack([self.energy, self.signal, self.level, self.gradient])).all(axis=1)


class Observer(Protocol):
    """Evaluates a system's formulas at rows of states, at t = 0."""

    def __call__(self, states: np.ndarray) -> Observed: ...

    def energy(self, states: np.ndarray) -> np.ndarray: ...


class Tangents(NamedTuple):
    """Tangent vectors at the end of their orbits. Each true vector is `vectors` times 2^`exponents`."""

    states: np.ndarray  # at the end
    status: np.ndarray
    vectors: np.ndarray  # (orbits, tangents, dimension)
    exponents: np.ndarray  # (orbits, tangents)
    energy_error: np.ndarray | None = None

    def log_lengths(self, scales: np.ndarray | float = 1.0) -> np.ndarray:
        """Return the logarithm of each true vector's length, in units of the `scales`."""
        with np.errstate(all="ignore"):
            return np.log(np.linalg.norm(self.vectors / scales, axis=2)) + self.exponents * np.log(2)


class Scales(NamedTuple):
    """The natural units at some states, in which all variables change alike."""

    state: np.ndarray  # (states, dimension)
    time: np.ndarray


def onto_energy(
    observer: Observer, states: np.ndarray, energy: float, scales: np.ndarray | float = 1.0
) -> tuple[np.ndarray, np.ndarray]:
    """Move states onto the energy surface, along the gradient in units of `scales`. Tell which arrived."""
    with np.errstate(all="ignore"):
        for _ in range(_NEWTON_STEPS):
            seen = observer(states)
            slope = seen.gradient * scales
            change = ((energy - seen.energy) / row_sums(slope * slope))[:, None] * slope * scales
            states = states + change
        rounding = abs(energy) + row_sums(abs(seen.gradient * states))
        on_surface = abs(seen.energy - energy) <= 1e-12 * rounding
        return states, on_surface & seen.finite & np.isfinite(states).all(axis=1)


@dataclass(frozen=True)
class Motion(ABC):
    """A system's motion from t = 0, with θ = `theta0` + rate·t or `frozen`, and how it is integrated.

    Each kind of system has a subclass. An orbit's result is the same to the last bit for any `threads`,
    `lanes` and companions. A start from which no orbit can run gets the status INVALID_START.
    """

    system: Any
    theta0: float = 0.0
    frozen: bool = False
    tolerance: float = TOLERANCE
    escape_radius: float | None = None  # None: see `escape_radii`
    threads: int = 1
    lanes: int | None = None  # None: what runs fastest
    signal: bool = True  # without it Q is NaN, and the steps are quicker

    usual_energy: ClassVar[float | None] = None
    writes_pulses: ClassVar[bool] = False  # `pulses` needs no memory beyond the table

    def __post_init__(self) -> None:
        if not math.isfinite(self.theta0):
            raise InputError(f"theta0 must be finite, not {self.theta0}")
        if self.escape_radius is not None and not 0 < self.escape_radius <= 1e150:
            raise InputError(f"the escape radius must be positive and finite, not {self.escape_radius}")

    @abstractmethod
    def follow(
        self,
        states: ArrayLike,
        until: float,
        *,
        times: ArrayLike = (),
        crossings: bool = True,
        progress: Report = None,
    ) -> Orbits:
        """Follow the `states` to the time `until`, with samples at `times`."""

    @abstractmethod
    def linearised(
        self, states: np.ndarray, vectors: np.ndarray, until: float, progress: Report = None
    ) -> Tangents:
        """Follow orbits with their tangent `vectors`, which have the shape (orbits, tangents, dimension)."""

    @abstractmethod
    def periodic_orbit(self, state: ArrayLike, period: float) -> PeriodicOrbit:
        """Find the periodic orbit near a guess of its `state` and `period`, with its shortest period."""

    @abstractmethod
    def observer(self) -> Observer:
        """Return what evaluates the energy and the section."""

    def streamed(
        self, states: ArrayLike, until: float, file: IO[bytes] | None, progress: Report = None
    ) -> tuple[Orbits, Iterable[Crossings]]:
        """Follow orbits, and return their crossings in pieces. An engine may let them wait in the `file`."""
        orbits = self.follow(states, until, progress=progress)
        return orbits, [(orbits.trajectory, orbits.crossings)]

    def pulses(
        self, states: np.ndarray, until: float, file: IO[bytes] | None, progress: Report = None
    ) -> tuple[Orbits, Iterator[Columns]]:
        """Follow orbits. Return their ends and their pulses, which are one piece without a `file`."""
        orbits, pieces = self.streamed(states, until, file, progress)
        return orbits, cut_in_pieces(self.system, pieces)

    @abstractmethod
    def cost(self, starts: np.ndarray, transient: float, until: float) -> OrbitCost:
        """Estimate what it takes to record an orbit like those of these few `starts`."""

    def check_held(self, size: int, pulses: float, columns: int, until: float) -> None:
        """Refuse a table of `size` orbits, with so many `pulses` each, that is too large for memory."""
        check_held(size * pulses, columns, "pulses")

    def remarks(self, starts: np.ndarray, orbits: Orbits) -> list[str]:
        """Say what these orbits show to be odd about the system's definition."""
        return []

    def origin(self, starts: np.ndarray, seed: int | None = None) -> Origin:
        """Return what a result of these `starts` remembers. It has their energy, if they share one."""
        energy = None
        if self.system._HAS_ENERGY and (valid := (seen := self.observer()(starts)).finite).any():
            energies, terms = seen.energy[valid], row_sums(abs(seen.gradient[valid] * starts[valid]))
            if np.ptp(energies) <= 1e-9 * (abs(energies[0]) + np.sort(terms)[len(terms) // 2]):
                energy = float(f"{np.sort(energies)[len(energies) // 2]:.12g}")
        return Origin(self.system, float(self.theta0), bool(self.frozen), energy, seed)

    def flaw(self, states: np.ndarray) -> str | None:
        """Say why no orbit can run from the first such row of `states`; None if there is none."""
        parts = {"": states}
        if self.system._HAS_ENERGY:
            seen = self.observer()(states)
            parts |= {"hamiltonian": seen.energy, "force": seen.gradient}
            parts |= {"signal": seen.signal, "section": seen.level}
        for row in np.flatnonzero(~np.isfinite(np.column_stack([*parts.values()])).all(axis=1))[:1]:
            start = ", ".join(map("{} = {:g}".format, self.system.variables, states[row]))
            part = next(name for name, values in parts.items() if not np.isfinite(values[row]).all())
            return (
                f"the {part} is not finite at the start {start}"
                if part
                else f"the start {start} is not finite"
            )
        return None

    def checked(self, states: ArrayLike) -> np.ndarray:
        """Return the states as rows, or refuse the first from which no orbit can run."""
        if flaw := self.flaw(rows := as_rows(self.system, states)):
            raise InputError(flaw)
        return rows

    def one_state(self, state: ArrayLike, what: str) -> np.ndarray:
        """Return one valid state. `what` names it in an error."""
        if len(rows := self.checked(state)) != 1:
            raise InputError(f"{what} must be one state, not {len(rows)}")
        return rows[0]

    def escape_radii(self, starts: np.ndarray) -> np.ndarray:
        """Return each orbit's escape radius: by default a million times its largest entry, or times 1."""
        if self.escape_radius:
            return np.full(len(starts), float(self.escape_radius))
        return np.nan_to_num(np.abs(starts).max(axis=1)).clip(1, 1e140) * FAR

    def scales(self, states: np.ndarray, tangents: int = 0) -> Scales:
        """Return the natural units at each state. To name the `tangents` that follow saves compiling."""
        return Scales(np.ones_like(states), np.ones(len(states)))

    def time_scale(self, states: np.ndarray) -> float:
        """Return the time in which orbits from these states typically cross the region that they fill."""
        with np.errstate(all="ignore"):
            spread = np.subtract(*np.quantile(states, [0.75, 0.25], axis=0))
            times = spread / np.median(abs(self.observer()(states).flow), axis=0) / 2
        return float(np.median(times[np.isfinite(times) & (times > 0)]))

    def whole_steps(self, time: float) -> float:
        """Return the nearest positive time to which orbits can be followed."""
        return time

    # A system that knows its own phase space overrides the rest.

    def reading(self, section: str | None, sampling: float, areas: Any) -> "Motion":
        """Return this motion with another of the Hill problem's sections, or read at a fixed time step."""
        for name, is_given in {
            "section": section != "y_up",
            "sampling": sampling,
            "areas": areas != "exact",
        }.items():
            if is_given:
                hint = "; replace(section=...) changes a Hamiltonian's" * (name == "section")
                raise InputError(f"{name} is for the Hill problem, and not for a {self.system._KIND}{hint}")
        return self

    def usual_cloud(self, size: int, energy: float, x0: float | None, width: float, seed: int) -> Any:
        """Return the starts of a system that has a `usual_energy`, for a user who gives none."""
        raise NotImplementedError

    def known_surface(self, size: int, energy: float, seed: int) -> np.ndarray | None:
        """Return microcanonical starts, if there is a quicker way than to search for the surface."""
        return None

    def known_volume(self, energy: float) -> float | None:
        """Return the volume N(E) that the `known_surface` encloses."""
        return None

    def known_ranges(self, energy: float) -> Ranges:
        """Return the ranges of the variables that a map of the section shows by default."""
        return {}
