"""The experiments on one set of starts: the rate scan, the spreading, and the pulses."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from hillseq._portable import three_digits
from hillseq.core import STATE, Status, onto_energy, row_sums
from hillseq.driving._experiment import Experiment, Run
from hillseq.driving._runs import Engine
from hillseq.errors import InputError

_FEWEST_STARTS = 8
_LEAST_GAIN = 1e4  # errors of E in one step; a smaller change of E may be the integrator's
_PER_CYCLE = 16  # samples
_EARLY, _FIRST = 40, 1e-3  # times on a logarithmic scale, and the first of them over the last
_MOST_SAMPLES, _MOST_CYCLES = 1024, 100_000


def require_driving(engine: Engine) -> None:
    """Refuse a system whose energy no driving changes."""
    if not engine.system._HAS_ENERGY:
        raise InputError("a map has no energy")
    if not engine.system._is_driven:
        raise InputError("the system is not driven, since its equations do not depend on theta")


def _notes(engine: Engine, starts: np.ndarray, theta0: float, rate: float = 0.0) -> dict[str, Any]:
    if len(starts) < _FEWEST_STARTS:
        raise InputError(f"intervals need at least {_FEWEST_STARTS} starts, not {len(starts)}")
    return engine.motion(theta0, rate).origin(starts).attrs()


def scan_experiment(
    engine: Engine, starts: np.ndarray, theta0: float, rates: Sequence[float], cycles: int = 1
) -> Experiment:
    """Drive the starts through some cycles at each rate, forward and backward."""
    require_driving(engine)
    if not len(rates) or not all(0 < rate < math.inf for rate in rates) or len(set(rates)) < len(rates):
        raise InputError("the rates must be positive, finite and different; the scan reverses each by itself")
    if not 1 <= cycles <= _MOST_CYCLES:
        raise InputError(f"cycles must be from 1 to {_MOST_CYCLES:,}, not {cycles}")
    notes, runs, cases = _notes(engine, starts, theta0), {}, []
    for direction, sign in {"forward": 1, "reversed": -1}.items():
        for rate in sorted(rates, reverse=True):
            times = (2 * math.pi / rate * np.arange(cycles + 1)).tolist()
            runs[f"{direction} {rate!r}"] = Run(
                starts, theta0, sign * rate, times[-1], times, integrand="none"
            )
            cases.append([direction, rate])
    seen = engine.motion(theta0).observer()(starts)
    errors = engine.tolerance * row_sums(abs(seen.gradient * starts)) + np.spacing(abs(seen.energy))
    least = _LEAST_GAIN * float(np.median(errors[seen.finite])) if seen.finite.any() else 0.0
    return Experiment(runs, {"attrs": notes | {"cycles": cycles, "least_gain": least}, "cases": cases})


def _carried(engine: Engine, starts: np.ndarray, theta0: float, rate: float, theta: float) -> np.ndarray:
    """Drive the starts to a phase, and put those that arrive on the surface of their median energy.

    If too few arrive for an interval, none are returned.
    """
    if not (turn := (theta - theta0) % (2 * math.pi)):
        return starts
    orbits = engine.motion(theta0, rate).follow(starts, turn / rate, crossings=False)
    states = orbits.end[orbits.status == Status.FINISHED][:, STATE]
    if len(states) < _FEWEST_STARTS:
        return states[:0]
    if not engine.system._HAS_ENERGY:
        return states
    frozen = engine.motion(theta)
    observer, scales = frozen.observer(), np.subtract(*np.quantile(states, [0.9, 0.1], axis=0))
    moved, arrived = onto_energy(observer, states, float(np.median(observer.energy(states))), scales)
    return np.where(arrived[:, None], moved, states)


def _side_by_side(engine: Engine, run: Run, phases: Sequence[float], **notes: Any) -> Experiment:
    """Return the experiment of a driven run, beside the same starts frozen at each phase."""
    is_driven, remarks = engine.system._is_driven, []
    runs = {"driven": run} if is_driven else {"undriven": run._replace(rate=0.0)}
    cases = {name: _notes(engine, own.starts, own.theta0, own.rate) for name, own in runs.items()}
    for theta in phases if is_driven else ():
        if not math.isfinite(theta):
            raise InputError(f"a phase must be finite, not {theta}")
        name, starts = f"frozen at θ = {theta:.4g}", _carried(engine, run.starts, run.theta0, run.rate, theta)
        if len(starts):
            runs[name] = run._replace(starts=starts, theta0=theta, rate=0.0)
            cases[name] = _notes(engine, starts, theta)
        if lost := len(run.starts) - len(starts):
            remarks.append(
                f"The run {name} lacks {lost} of the {len(run.starts)} starts, as orbits end on the way."
            )
    attrs = next(iter(cases.values()))
    return Experiment(runs, {"attrs": attrs, "cases": list(cases.items()), "remarks": remarks, **notes})


def _checked_time(engine: Engine, until: float) -> float:
    if not 0 < until < math.inf:
        raise InputError(f"the duration must be positive and finite, not {until}")
    return engine.motion(0).whole_steps(until)


def spreading_experiment(
    engine: Engine, starts: np.ndarray, theta0: float, rate: float, until: float, phases: Sequence[float]
) -> Experiment:
    """Sample E and Q at early times, and evenly through each cycle, and keep the pulses to shuffle them."""
    until, period = _checked_time(engine, until), 2 * math.pi / rate
    step = period / _PER_CYCLE if engine.system._is_driven else until
    while until / step > _MOST_SAMPLES:
        step *= 2
    while until / step < _EARLY:
        step /= 2
    even = np.minimum(step * np.arange(math.floor(until / step + 1e-6) + 1), until)
    early = until * np.array([*map(three_digits, np.geomspace(_FIRST, 1, _EARLY))])
    later = [*even[1:], *early[early < 4 * step], until]
    times = sorted({0.0, *map(engine.motion(theta0).whole_steps, map(float, later))})
    run = Run(starts, theta0, rate, until, times, pulses=True)
    return _side_by_side(engine, run, phases, times=times)


def pulses_experiment(
    engine: Engine, starts: np.ndarray, theta0: float, rate: float, until: float, phase: float
) -> Experiment:
    """Record the pulses of the starts, driven and frozen."""
    return _side_by_side(
        engine, Run(starts, theta0, rate, _checked_time(engine, until), pulses=True), [phase]
    )
