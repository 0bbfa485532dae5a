"""The orbits behind one part of the study, as a list of runs that any number of jobs can share."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from hillseq.core import (
    CHAOS_TOLERANCE,
    ENERGY,
    INTEGRAL,
    Dynamics,
    Motion,
    OrbitCost,
    Report,
    check_held,
    cut_at_crossings,
)
from hillseq.driving._experiment import Experiment, Record, Records, Run
from hillseq.ensemble import ChaosTest, seed_of, trial_cost, warn_of_orbits
from hillseq.progress import Progress

_TANGENT_COST = 2  # of an orbit with a tangent vector, over that of one without


class Engine(NamedTuple):
    """A system with the settings of its integrator."""

    system: Dynamics
    tolerance: float = CHAOS_TOLERANCE
    escape_radius: float | None = None
    threads: int = 1

    def motion(self, theta0: float, rate: float = 0.0, system: Any = None) -> Motion:
        """Return the motion from a phase at a rate: frozen if that is 0, and backward if it is negative."""
        system = system or self.system
        if rate:
            system = (system if rate > 0 else system.reversed()).replace(rate=abs(rate))
        settings = {"tolerance": self.tolerance, "escape_radius": self.escape_radius, "threads": self.threads}
        return system._motion(theta0=theta0 if rate >= 0 else 0.0 - theta0, frozen=not rate, **settings)


def _followed(engine: Engine, run: Run, starts: np.ndarray, report: Report) -> Record:
    system, factor = engine.system._force(run.theta0) if run.integrand == "force" else (engine.system, 1.0)
    motion = replace(engine.motion(run.theta0, run.rate, system), signal=run.integrand != "none")
    orbits = motion.follow(starts, run.until, times=run.times, crossings=run.pulses, progress=report)
    warn_of_orbits(motion, starts, orbits)
    record = {
        "status": orbits.status,
        "E": orbits.samples[..., ENERGY],
        "Q": factor * orbits.samples[..., INTEGRAL],
    }
    if run.pulses:
        table = cut_at_crossings(system, orbits.trajectory, orbits.crossings)
        record |= {f"pulses {name}": column for name, column in table.items()}
    return record


def _work(run: Run) -> float:
    return len(run.starts) * (run.until + (_TANGENT_COST * run.chaos_test[0] if run.chaos_test else 0))


def check_cost(engine: Engine, experiment: Experiment) -> None:
    """Refuse an experiment that is too large, by a trial of its longest run and of those that keep pulses."""
    runs = list(experiment.runs.values())
    check_held(sum(len(run.starts) * len(run.times) for run in runs), 2, "samples")
    longest = max(runs, key=lambda run: len(run.starts) * run.until)
    for run in runs:
        if run.until and (run.pulses or run is longest):
            cost = trial_cost(engine.motion(run.theta0, run.rate), run.starts, 0, run.until)
            OrbitCost(cost.pulses * run.pulses, cost.seconds).check(len(run.starts))
            check_held(cost.pulses * run.pulses * len(run.starts), 3 * (run.starts.shape[1] + 3), "pulses")


def record(engine: Engine, experiment: Experiment, label: str, number: int = 1, count: int = 1) -> Records:
    """Follow the orbits of an experiment, or the share `number` of `count` of each run's."""
    progress, records = Progress(label), {}
    whole, done = sum(map(_work, experiment.runs.values())), 0.0
    for name, run in experiment.runs.items():
        first, beyond = (len(run.starts) * cut // count for cut in (number - 1, number))
        starts, found = run.starts[first:beyond], Record()

        def report(fraction: float, before: float = done, work: float = _work(run)) -> None:
            progress((before + fraction * work) / whole)

        if run.until:
            found = _followed(engine, run, starts, report)
        if run.pulses:
            found["pulses trajectory"] = found["pulses trajectory"] + first
        if run.chaos_test:
            frozen = replace(engine.motion(run.theta0), signal=False)
            quiet = (lambda _: None) if run.until else report
            found["stretching"] = ChaosTest(*run.chaos_test).stretching(frozen, starts, quiet)
        records[name], done = found, done + _work(run)
    return records


def measure(
    engine: Engine, experiment: Experiment, label: str, starts: Any = None
) -> tuple[dict[str, Any], Records]:
    """Check and record an experiment. Return its notes, with the seed of any `starts`, and its records."""
    check_cost(engine, experiment)
    attrs = experiment.notes["attrs"] | ({} if starts is None else {"seed": seed_of(starts)})
    return experiment.notes | {"attrs": attrs}, record(engine, experiment, label)
