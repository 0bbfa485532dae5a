"""The plan of a whole study: its starts, and sizes, rates and durations from the system's own time scale."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from hillseq._warning import announce
from hillseq.core import STATE, TIME, Motion, Status, wrapped
from hillseq.driving._experiment import Experiment, Plan, Prediction
from hillseq.driving._names import COARSEST, FINEST, PARTS, WHOLE_SURFACE
from hillseq.driving._of_starts import (
    pulses_experiment,
    require_driving,
    scan_experiment,
    spreading_experiment,
)
from hillseq.driving._of_surfaces import Surfaces, energy_landscape, phase_landscape, transport_experiment
from hillseq.driving._prediction import predict
from hillseq.driving._runs import Engine, check_cost
from hillseq.ensemble import CHAOTIC, ChaosTest, Ensemble, chaotic_share, transient_orbits
from hillseq.errors import InputError

_STARTS = 20.48  # times 1/precision²: the relative variance of ΔE² is about 5
_RATES, _SPREADING_RATE = 6, 2  # each a quarter of the one before; and the place of that of the longer runs
_CYCLES, _PULSE_CYCLES = 8, 20
_LEAST_SEA = 0.05  # of the starts; with fewer chaotic ones, all serve for the spreading and the pulses
_SCOUTING = 20  # natural times
_FEWEST = 32  # orbits in a run
_NO_SIGNAL = "the signal is constant; give one in the system file"


def size_for(precision: float) -> int:
    """Return how many starts give ⟨ΔE²⟩ to about this relative precision, with 95% confidence."""
    if not FINEST <= precision <= COARSEST:
        raise InputError(f"the precision must lie between {FINEST} and {COARSEST}, not {precision}")
    return 16 * round(_STARTS / precision**2 / 16)


def _starts(motion: Motion, ensemble: Ensemble) -> tuple[np.ndarray, str]:
    """Return the study's starts, and what they fill. A state stands for its surface, if that is closed."""
    if ensemble.starts is not None:
        return motion.checked(ensemble.launch(motion)), "the given starts"
    whole = WHOLE_SURFACE if motion.system._HAS_ENERGY else "phase space"
    if ensemble.state is None or ensemble.bounds is not None:
        starts = replace(ensemble, microcanonical=True).launch(motion)
        return starts, whole + " within the bounds" * bool(ensemble.bounds)
    try:
        return replace(ensemble, microcanonical=True).launch(motion), whole
    except InputError:
        cloud = ensemble.launch(motion)
    settled = transient_orbits(motion, cloud, ensemble.frozen_time(motion, cloud))
    is_bound = (settled.status == Status.FINISHED).all()  # or else the study is to count the escapes
    return settled.end[:, STATE] if is_bound else cloud, "a cloud round the given state"


def _visited(motion: Motion, starts: np.ndarray) -> np.ndarray:
    """Return states from along some of the orbits, since a narrow cloud of starts shows no time scale."""
    few = starts[:: len(starts) // _FEWEST]
    until = motion.whole_steps(_SCOUTING * float(np.median(motion.scales(few).time)))
    samples = motion.follow(few, until, times=np.linspace(0, until, _SCOUTING + 1), crossings=False).samples
    states = wrapped(samples[np.isfinite(samples[..., TIME])][:, STATE], motion.system._cell)
    return np.random.default_rng(0).permutation(states)


class _Designs:
    """The design of each part, for the starts that `attrs` describe. `sea` has the chaotic ones, or all."""

    def __init__(self, engine: Engine, starts: np.ndarray, sea: np.ndarray, attrs: dict[str, Any]) -> None:
        self._engine, self._starts, self._attrs, self._theta0 = engine, starts, attrs, attrs["theta0"]
        self._few = max(size_for(attrs["precision"]) // 8, _FEWEST)
        self._sea, self._resolution = sea, int(np.clip(9.6 / attrs["precision"], 16, 192))
        fastest = 2.0 ** round(-math.log2(4 * attrs["time_scale"]))
        self._rates = [fastest / 4**k for k in range(_RATES)]

    @cached_property
    def _surfaces(self) -> Surfaces:
        if self._engine.system._HAS_ENERGY and self._attrs["energy"] is None:
            raise InputError("the starts do not share one energy")
        phases = int(np.clip(round(1.2 / self._attrs["precision"]), 6, 24))
        return Surfaces(self._engine, self._attrs["energy"], self._theta0, self._attrs["seed"] or 0, phases)

    def _require_cycle(self) -> None:
        require_driving(self._engine)
        phases = self._theta0 + np.linspace(0, 2 * np.pi, 8)
        energies = np.array([self._engine.system.energy(self._starts, theta) for theta in phases])
        if np.nanmax(abs(energies[-1] - energies[0])) > 1e-6 * np.nanmax(np.ptp(energies, axis=0)):
            raise InputError("H does not return after θ has advanced by 2π, so there is no cycle")

    def _with_signal(self, theta: float) -> list[float]:
        """Return the first phase from this on at which the signal varies, if there is one.

        ∂H/∂θ vanishes where the driving turns.
        """
        if not self._engine.system._HAS_ENERGY:
            return [theta]
        phases = [theta + np.pi * k / 8 for k in range(16)]
        spreads = np.array(
            [np.nanstd(self._engine.motion(own).observer()(self._sea).signal) for own in phases]
        )
        return [phases[np.argmax(spreads > 1e-6 * spreads.max())]] if spreads.any() else []

    def _run(self, size: int, cycles: int) -> tuple[Engine, np.ndarray, float, float, float]:
        rate = self._rates[_SPREADING_RATE]
        return self._engine, self._sea[:size], self._theta0, rate, cycles * 2 * math.pi / rate

    def landscape_energy(self) -> Experiment:
        return energy_landscape(self._surfaces, None, self._few, self._resolution)

    def landscape_phase(self) -> Experiment:
        self._require_cycle()
        return phase_landscape(self._surfaces, self._few, self._resolution)

    def spreading(self) -> Experiment:
        phases = self._with_signal(self._theta0) + self._with_signal(self._theta0 + math.pi)
        if not (phases or self._engine.system._is_driven):
            raise InputError(_NO_SIGNAL)
        return spreading_experiment(*self._run(2 * self._few, _CYCLES), phases)

    def pulses(self) -> Experiment:
        if not (phases := self._with_signal(self._theta0)):
            raise InputError(_NO_SIGNAL)
        return pulses_experiment(*self._run(self._few, _PULSE_CYCLES), phases[0])

    def rate_scan(self) -> Experiment:
        self._require_cycle()
        return scan_experiment(self._engine, self._starts, self._theta0, self._rates)

    def transport(self) -> Experiment:
        self._require_cycle()
        return transport_experiment(self._surfaces, self._few, None)

    def slow_limit(self) -> Prediction:
        self._require_cycle()
        motion, is_whole = self._engine.motion(self._theta0), self._attrs["filled"] == WHOLE_SURFACE
        announce("predicting the slow limit")
        energy, starts = self._surfaces.first.energy, None if is_whole else self._starts
        return predict(motion, energy, [starts], seed=self._attrs["seed"] or 0)[0]


def plan_study(
    engine: Engine, ensemble: Ensemble, theta0: float, precision: float, slow_limit: bool = False
) -> Plan:
    """Draw the starts, test them for chaos, and design each part that applies to the system.

    The `slow_limit` is predicted if it is asked for, or if it is quick: for a whole surface of one freedom.
    """
    size, frozen = size_for(precision), engine.motion(theta0)
    ensemble = ensemble if ensemble.starts is not None else replace(ensemble, size=size)
    announce("drawing the starts, and testing them for chaos")
    starts, filled = _starts(frozen, ensemble)
    if len(starts) < _FEWEST:
        raise InputError(f"a study needs at least {_FEWEST} starts, not {len(starts)}")
    test = ChaosTest.suited_to(frozen, starts if filled == WHOLE_SURFACE else _visited(frozen, starts))
    if not 0 < test.duration < math.inf:
        raise InputError("the starts give no time scale, since they are all alike or at rest")
    stretching = test.stretching(frozen, starts)
    sea = starts[stretching > CHAOTIC]
    has_sea = len(sea) >= max(_LEAST_SEA * len(starts), _FEWEST // 2)
    attrs = frozen.origin(starts, ensemble.drawn_with).attrs() | chaotic_share(stretching)
    attrs |= {"filled": filled, "has_sea": has_sea, "time_scale": test.time_scale, "precision": precision}
    attrs |= {"tolerance": engine.tolerance, "escape_radius": engine.escape_radius}
    designs, plan = _Designs(engine, starts, sea if has_sea else starts, attrs), Plan(attrs, {}, {})
    for part in PARTS:
        announce(f"planning {part}")
        try:
            check_cost(engine, experiment := getattr(designs, part)())
            plan.experiments[part] = experiment
        except InputError as error:
            plan.left_out[part] = str(error).partition("; give bounds")[0]
    is_quick = len(engine.system.variables) == 2 and filled == WHOLE_SURFACE
    if slow_limit or (is_quick and "rate_scan" in plan.experiments):
        try:
            return plan._replace(limit=designs.slow_limit())
        except InputError as error:
            plan.left_out["slow_limit"] = str(error)
    return plan
