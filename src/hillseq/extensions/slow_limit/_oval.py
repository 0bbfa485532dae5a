"""Why orbits on the oval's island jump in energy during a slow cycle, from frozen periodic orbits."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.stats import binomtest

from hillseq._portable import normal_numbers
from hillseq.core import PeriodicOrbit
from hillseq.dynamics import periodic_orbit, start_on_section
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import STATE, Column
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.extensions.islands import rings, trapping_time
from hillseq.phase_space import continued

_GUESSES = (0.5818, 0.383), (0.9445, 0.803)  # x on p_x = 0, and the period, as `islands.csv` has them
_SLOWEST = 1024
_PHASES, _POINTS = 100, 20_000
_JUMP = 0.05  # a larger change of E/|E| counts as a jump
_ORBITS, _WIDTH = 32, 0.01
_MOST_STEPS = 20  # of Newton's method for the action


def oval_and_eight(system: System, energy: float) -> tuple[PeriodicOrbit, PeriodicOrbit]:
    """Return the oval round both stars and the figure of eight, in the paper's system at θ = 0."""
    oval, eight = (
        periodic_orbit(system, start_on_section(system, x, 0.0, energy)[0], period, frozen=True)
        for x, period in _GUESSES
    )
    return oval, eight


def _mean_f(orbit: PeriodicOrbit) -> float:
    return orbit.pulses["F"].sum() / orbit.pulses["T"].sum()


def action(orbit: PeriodicOrbit) -> float:
    """Return ∮p·dr round a periodic orbit that is frozen at θ = 0. It is an adiabatic invariant."""
    system, times = orbit.system, np.linspace(0, orbit.period, _POINTS + 1)
    path = integrate(system, orbit.state, orbit.period, frozen=True, times=times, section=None).samples[0]
    x, y, vx, vy = path[:-1, STATE].T
    twice_kinetic = 2 * (orbit.energy - system.K(0) * _mean_f(orbit))  # exact, even past a star
    return float(orbit.period * (twice_kinetic + np.mean(x * vy - y * vx)))


def _traces(oval: PeriodicOrbit) -> Iterator[tuple[float, float]]:
    """Follow the oval adiabatically from θ = 0 to π, and yield each θ with the trace of its return map."""
    system, thetas = oval.system, np.linspace(0, np.pi, _PHASES + 1)
    earlier_f = _mean_f(oval)
    for theta, step in zip(thetas[1:], np.diff(system.K(thetas)), strict=True):
        f = _mean_f(oval)
        oval, earlier_f = (
            continued(oval, energy=oval.energy + step * (1.5 * f - 0.5 * earlier_f), theta0=theta),
            f,
        )
        yield theta, oval.trace


def _driven_from(oval: PeriodicOrbit, rate: float, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Drive a cloud round the oval through one cycle. Return each ΔE/|E|, and the last states."""
    system = replace(oval.system, rate=rate)
    (x, _, px, speed), energy = oval.state.round(6), round(oval.energy, 6)  # the same on any machine
    dx, dpx = _WIDTH * normal_numbers(rng, (2, _ORBITS)) * [[1], [speed]]  # in place, and in heading
    end = integrate(
        system, start_on_section(system, x + dx, px + dpx, energy), system.period, section=None
    ).end
    return (end[:, Column.E] - energy) / abs(energy), end[:, STATE]


def of_equal_action(oval: PeriodicOrbit, other: PeriodicOrbit) -> PeriodicOrbit:
    """Continue the family of an `other` periodic orbit in energy, until it has the oval's action."""
    wanted = action(oval)
    for _ in range(_MOST_STEPS):
        change = (wanted - action(other)) / other.period  # the period is the action's derivative by E
        if abs(change) < 1e-7:
            return other
        other = continued(other, energy=other.energy + change)
    raise InputError("no periodic orbit of that family has the oval's action")


def jump_rows(
    oval: PeriodicOrbit, landing: PeriodicOrbit, slowdowns: list[int], rng: np.random.Generator
) -> Iterator[tuple]:
    """Yield (rate, quantity, value, low, high) for orbits that start on the oval's island.

    Rows without a rate come from frozen orbits: the bifurcation, and the orbit of equal action on which a
    jump should be `landing`. The others are measured; for a jump and a period they give the median and range.
    """
    theta, trace = max(_traces(oval), key=lambda pair: pair[1])
    jump = (landing.energy - oval.energy) / abs(oval.energy)
    frozen = {
        "largest_trace": trace,
        "at_theta_over_pi": theta / np.pi,
        "jump": jump,
        "period": landing.period,
    }
    yield from ((np.nan, name, value, value, value) for name, value in frozen.items())
    for rate in (1 / slowdown for slowdown in slowdowns if slowdown <= _SLOWEST):
        gains, ends = _driven_from(oval, rate, rng)
        jumped = abs(gains) > _JUMP
        share = binomtest(jumped.sum(), len(jumped))
        yield rate, "jumped", share.statistic, *share.proportion_ci()
        if jumped.any():
            periods = rings(oval.system, ends[jumped], trapping_time(oval.system)).return_time
            for name, values in {"jump": gains[jumped], "period": periods}.items():
                yield rate, name, np.median(values), values.min(), values.max()
