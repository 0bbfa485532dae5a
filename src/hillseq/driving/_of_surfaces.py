"""The experiments on many frozen energy surfaces: the landscapes of chaos, and the transport coefficients."""

import math
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from hillseq._portable import three_digits
from hillseq.core import STATE, wrapped
from hillseq.driving._experiment import Experiment, Run
from hillseq.driving._intensity import SAMPLES, cycle_growth, intensities
from hillseq.driving._lines import lines_experiment
from hillseq.driving._of_starts import require_driving
from hillseq.driving._runs import Engine, check_cost, record
from hillseq.ensemble import ChaosTest, Enclosure, Ensemble, adiabat, enclosure
from hillseq.errors import InputError
from hillseq.progress import Progress

_ENERGIES, _REACH = 9, 0.7  # surfaces of a landscape, and how far they lie to each side, in freedoms/β
_SCOUTS, _SCOUTING = 32, 0.1  # orbits that find the section, and their time over that of a test for chaos
_BESIDE = 0.25  # the distance to the surfaces that give ∂ν/∂E, in 1/β
_PILOT, _HOPELESS = 64, 2.0  # orbits at each phase, and a growth of ν at which no friction is worth measuring
_DRAWN = 1024  # starts that cost no more than one


class Surface(NamedTuple):
    theta: float
    energy: float


class Surfaces:
    """The energy surface at one phase, and those near it in energy or along the cycle."""

    def __init__(self, engine: Engine, energy: float, theta0: float, seed: int, phases: int) -> None:
        if not engine.system._HAS_ENERGY:
            raise InputError("a map has no energy")
        self.engine, self.first, self._seed, self._phases = engine, Surface(theta0, energy), seed, phases
        self._starts: dict[Surface, np.ndarray] = {}

    def starts(self, surface: Surface, size: int) -> np.ndarray:
        if len(self._starts.get(surface, ())) < size:
            own = zlib.crc32(np.array([self._seed, *surface], float).tobytes())  # independent of the others
            seed = self._seed if surface == self.first else own
            ensemble = Ensemble(max(size, _DRAWN), energy=surface.energy, microcanonical=True, seed=seed)
            self._starts[surface] = ensemble.launch(self.engine.motion(surface.theta))
        return self._starts[surface][:size]

    def enclosure(self, surface: Surface) -> Enclosure:
        return enclosure(self.engine.motion(surface.theta), surface.energy, self._seed)

    @cached_property
    def enclosed(self) -> Enclosure:
        return self.enclosure(self.first)

    @cached_property
    def chaos_test(self) -> ChaosTest:
        return ChaosTest.suited_to(self.engine.motion(self.first.theta), self.starts(self.first, _DRAWN))

    @cached_property
    def cycle(self) -> dict[Surface, Enclosure]:
        """The surfaces of equal volume, in the middle of each equal part of the cycle."""
        require_driving(self.engine)
        thetas = [self.first.theta + 2 * math.pi * (k + 0.5) / self._phases for k in range(self._phases)]
        followed = adiabat(self.engine.motion(self.first.theta), self.enclosed, thetas, self._seed)
        return {Surface(theta, own.energy): own for theta, own in zip(thetas, followed, strict=True)}

    def attrs(self) -> dict[str, Any]:
        motion = self.engine.motion(self.first.theta)
        return motion.origin(self.starts(self.first, 8), self._seed).attrs() | {"energy": self.first.energy}

    def usual_energies(self) -> list[float]:
        """Return energies to both sides of the first, as far as the surface stays closed."""
        reach, ends = _REACH * len(self.engine.system.variables) / 2 / abs(self.enclosed.beta), []
        for sign in (-1, 1):
            end = self.first.energy
            for share in 0.5 ** np.arange(8):
                with suppress(InputError):
                    trial = self.first.energy + three_digits(sign * share * reach)
                    self.starts(Surface(self.first.theta, trial), 1)
                    end = trial
                    break
            ends.append(end)
        return np.unique(np.linspace(ends[0], ends[1], _ENERGIES)).tolist()


def _crossings(surfaces: Surfaces, surface: Surface) -> np.ndarray:
    engine = surfaces.engine
    orbits = engine.motion(surface.theta).follow(
        surfaces.starts(surface, _SCOUTS), _SCOUTING * surfaces.chaos_test.duration
    )
    if not len(orbits.crossings):
        raise InputError("frozen orbits do not cross the section")
    return wrapped(orbits.crossings[:, STATE], engine.system._cell)


def _lines(surfaces: Surfaces, measured: list[Surface], rows: list[Surface], columns: int) -> Experiment:
    """Choose a line that spans the section, and test orbits along it on each of the surfaces `rows`."""
    system = surfaces.engine.system
    if (freedoms := len(system.variables) // 2) != 2:
        raise InputError(f"it needs two degrees of freedom, and the system has {freedoms}")
    plane, crossings = system._plane(), [_crossings(surfaces, surface) for surface in measured]
    across, up = np.vstack(crossings)[:, plane].T
    level = 0.0 if np.quantile(up, 0.1) < 0 < np.quantile(up, 0.9) else three_digits(np.median(up))
    margin = 0 if plane[0] in system._cell else 0.02 * np.ptp(across)
    positions = np.linspace(across.min() - margin, across.max() + margin, 2 * columns + 1)[1::2]
    nearest = [
        min(range(len(measured)), key=lambda k: tuple(abs(np.subtract(measured[k], row)))) for row in rows
    ]
    guesses = [crossings[k] for k in nearest]
    return lines_experiment(surfaces.engine, rows, guesses, positions, level, surfaces.chaos_test)


def _landscape(
    surfaces: Surfaces,
    against: str,
    measured: dict[Surface, dict],
    rows: list[Surface],
    size: int,
    columns: int,
) -> Experiment:
    runs, progress = {}, Progress(f"surfaces against {against}")
    for number, surface in enumerate(measured):
        starts = surfaces.starts(surface, size)
        runs[f"surface {number}"] = Run(starts, surface.theta, chaos_test=surfaces.chaos_test)
        progress((number + 1) / len(measured))
    notes = {
        "attrs": surfaces.attrs() | {"against": against, "duration": surfaces.chaos_test.duration},
        "surfaces": [surface._asdict() | more for surface, more in measured.items()],
    }
    try:
        lines, places = _lines(surfaces, list(measured), rows, columns)
    except InputError as error:
        return Experiment(runs, notes | {"remarks": [f"There is no picture of the section: {error}."]})
    return Experiment(runs | lines, notes | places)


def energy_landscape(
    surfaces: Surfaces, energies: Sequence[float] | None, size: int, resolution: int
) -> Experiment:
    """Test orbits for chaos on surfaces of several energies, at one phase."""
    energies, theta = sorted(energies or surfaces.usual_energies()), surfaces.first.theta
    rows = [Surface(theta, E) for E in np.unique(np.linspace(energies[0], energies[-1], resolution // 4 + 1))]
    return _landscape(surfaces, "energy", {Surface(theta, E): {} for E in energies}, rows, size, resolution)


def phase_landscape(surfaces: Surfaces, size: int, resolution: int) -> Experiment:
    """Test orbits for chaos round the cycle, on the surfaces that enclose one volume."""
    first, known = surfaces.first, {surfaces.first: surfaces.enclosed, **surfaces.cycle}
    closed = CubicSpline(
        *np.transpose([*known, (first.theta + 2 * math.pi, first.energy)]), bc_type="periodic"
    )
    thetas = first.theta + np.linspace(0, 2 * math.pi, resolution // 4 + 1)
    changes = map(surfaces.enclosed.rounded, closed(thetas) - first.energy)
    rows = [
        Surface(theta, first.energy + change) for theta, change in zip(thetas.tolist(), changes, strict=True)
    ]
    measured = {surface: enclosed.columns() for surface, enclosed in known.items()}
    errors = {surface: own["volume_high"] / own["volume"] - 1 for surface, own in measured.items()}
    for surface, columns in measured.items():
        half = math.hypot(errors[surface], errors[first]) / abs(known[surface].beta) * (surface != first)
        columns |= {"energy_low": surface.energy - half, "energy_high": surface.energy + half}
    return _landscape(surfaces, "theta", measured, rows, size, resolution)


def _density(enclosed: Enclosure, first: Enclosure) -> dict[str, float]:
    return {"density": math.exp(enclosed.log_density - first.log_density), "error": enclosed.density_error}


def _beside(surfaces: Surfaces, surface: Surface, enclosed: Enclosure) -> Iterator[tuple[Surface, dict]]:
    """Yield the surfaces just below and just above one, with their densities of states."""
    for sign in (-1, 1):
        own = surface._replace(energy=surface.energy + three_digits(sign * _BESIDE / abs(enclosed.beta)))
        yield own, own._asdict() | _density(surfaces.enclosure(own), surfaces.enclosed)


def transport_experiment(surfaces: Surfaces, size: int, duration: float | None) -> Experiment:
    """Sample the integral of the force along frozen orbits round the cycle, and on the surfaces beside them.

    Those only serve for the friction. They are left out if a pilot shows that ν is far from converging.
    """
    require_driving(surfaces.engine)
    surfaces.engine.system._force(0.0)
    until = 2 * surfaces.chaos_test.duration if duration is None else duration
    if not 0 < until < math.inf:
        raise InputError(f"the duration must be positive and finite, not {until}")
    times = np.linspace(0, until, SAMPLES + 1).tolist()

    def run(surface: Surface, count: int) -> Run:
        starts, test = surfaces.starts(surface, count), surfaces.chaos_test
        return Run(starts, surface.theta, 0.0, until, times, integrand="force", chaos_test=test)

    runs = {f"phase {k}": run(surface, size) for k, surface in enumerate(surfaces.cycle)}
    notes: dict[str, Any] = {
        "attrs": surfaces.attrs() | {"duration": until},
        "phases": [own._asdict() | _density(held, surfaces.enclosed) for own, held in surfaces.cycle.items()],
        "density_error": surfaces.enclosed.density_error,
    }
    check_cost(surfaces.engine, Experiment(runs, notes))
    pilot = Experiment({name: own._replace(starts=own.starts[:_PILOT]) for name, own in runs.items()}, {})
    rng, trials = np.random.default_rng(0), record(surfaces.engine, pilot, "pilot of the transport").values()
    if not cycle_growth([intensities(trial, until, rng) for trial in trials])[1] < _HOPELESS:
        return Experiment(runs, notes)
    try:
        beside, progress = [], Progress("surfaces for the friction")
        for k, (surface, enclosed) in enumerate(surfaces.cycle.items()):
            pair = dict(_beside(surfaces, surface, enclosed))
            runs |= {f"beside {k} {side}": run(own, size // 2) for side, own in enumerate(pair)}
            beside.append(list(pair.values()))
            progress(len(beside) / len(surfaces.cycle))
        at_first = [about for _, about in _beside(surfaces, surfaces.first, surfaces.enclosed)]
    except InputError as error:
        return Experiment(runs, notes | {"remarks": [f"The friction is not measured: {error}."]})
    return Experiment(runs, notes | {"beside": beside, "beside_first": at_first})
