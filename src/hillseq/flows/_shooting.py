"""Periodic orbits of a Hamiltonian, by Newton's method on the variational equations."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from hillseq.dynamics.orbits import Status
from hillseq.dynamics.periodic import PeriodicOrbit
from hillseq.errors import InputError
from hillseq.flows._following import INTEGRAL, STATE, TIME, Flow
from hillseq.flows._swarms import pulse_tables
from hillseq.sequences._building import SIGN_COLUMN

_CLOSED = 1e-9  # the gap between an orbit's two halves, over its size
_MOST_SHOTS = 60
_LONGEST_STEP = 0.05  # of one correction, over the orbit's size or period
_FARTHEST = {True: 0.3, False: 1.0}  # of them all, frozen or not; a driven orbit may shrink to a point
_ON_THE_CIRCLE = 1e-7  # the error that λ + 1/λ may have
_REPEATS = np.arange(24, 1, -1)  # the multiples of its period that a guess is tested for
_PATH_POINTS = 2000


def _shot(flow: Flow, state: np.ndarray, time: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the state after this time, and its derivative by the start."""
    found = flow.linearised(np.tile(state, (len(state), 1)), np.eye(len(state))[:, None], time)
    if (status := found.status.max()) != Status.FINISHED:
        raise InputError(
            f"no periodic orbit was found: an orbit near the guess ended as {Status(status).name.lower()}"
        )
    with np.errstate(over="ignore"):
        slopes = (found.vectors[:, 0] * 2.0**found.exponents).T
    if not abs(slopes).max() < 1e15:
        raise InputError(
            "no periodic orbit was found: over that period the orbit is too unstable to shoot for"
        )
    return found.end[0, STATE], slopes


def _close(flow: Flow, guess: np.ndarray, period: float, size: float) -> tuple[np.ndarray, float]:
    """Find the start, and if frozen the period, at which half a period forward and half a period back meet.

    Going half way in each direction takes the square root of the factor by which an unstable orbit spoils a
    guess. A frozen orbit keeps the guess's energy, and its start moves across the flow only.
    """
    observer, state, time, least = flow.observer(1), guess, period, math.inf
    at_guess = observer(guess[None])
    steepness = np.linalg.norm(at_guess.gradient) or 1.0
    across = at_guess.flow[0] / steepness
    for _ in range(_MOST_SHOTS):
        (later, ahead), (earlier, behind) = _shot(flow, state, time / 2), _shot(flow, state, -time / 2)
        miss, slopes = flow.wrapped(later - earlier) / size, ahead - behind
        if flow.frozen:
            seen = observer(np.array([state, later, earlier]))
            by_period = seen.flow[1:].mean(axis=0) * period / size
            miss = np.append(miss, [(seen.energy[0] - at_guess.energy[0]) / (steepness * size), 0])
            slopes = np.block([[slopes, by_period[:, None]], [seen.gradient[0] / steepness, 0], [across, 0]])
        if max(least, gap := abs(miss).max()) < _CLOSED:  # one more step has polished it
            return state, time
        least = min(least, gap)
        change = np.linalg.lstsq(slopes, -miss, rcond=1e-10)[0]
        change *= _LONGEST_STEP / max(abs(change).max(), _LONGEST_STEP)
        state, time = state + change[: len(state)] * size, time + change[-1] * period * flow.frozen
        if max(abs(state - guess).max() / size, abs(time / period - 1)) > _FARTHEST[flow.frozen]:
            break
    raise InputError(
        f"no periodic orbit was found near the guess: the best shots missed by {least * size:.2g}"
    )


def _multipliers(flow: Flow, state: np.ndarray, period: float) -> np.ndarray:
    """Return the Floquet multipliers, largest first, without a frozen orbit's two that are always 1."""
    monodromy = _shot(flow, state, period)[1]
    if flow.frozen:
        seen = flow.observer(1)(state[None])
        across = np.linalg.svd(np.vstack([seen.flow, seen.gradient]))[2][2:]
        monodromy = across @ monodromy @ across.T
    values = np.linalg.eigvals(monodromy).astype(complex)
    values = values[np.argsort(-abs(values))]
    # The matrix is symplectic. So the smallest follow from the largest, which rounding spoils far less.
    large = np.sum(abs(values) > 2)
    values[len(values) - large :] = 1 / values[:large][::-1]
    # A double multiplier splits by the root of the matrix's error, but λ + 1/λ does not.
    sums = values + 1 / values
    stable = (abs(sums.imag) < _ON_THE_CIRCLE) & (abs(sums.real) < 2 + _ON_THE_CIRCLE)
    return np.where(stable, values / abs(values), values)


def _shortest(flow: Flow, state: np.ndarray, period: float, size: float) -> float:
    """Return the period, or the least whole fraction of it after which the orbit has closed already."""
    cycles = round(period / flow.system.period)
    times = period / (_REPEATS if flow.frozen else _REPEATS[cycles % _REPEATS == 0])
    passed = flow.follow(state, period, times=times, crossings=False).samples[0, :, STATE]
    closed = abs(flow.wrapped(passed - state)).max(axis=1) < 100 * _CLOSED * size
    return float(times[closed][0]) if closed.any() else period


def _pulses(flow: Flow, state: np.ndarray, period: float) -> dict[str, np.ndarray]:
    """Return one period's pulses, of which the last ends a period after the first begins."""
    margin = 1e-6 * period  # rounding decides whether a crossing at the start is met first, last, or twice
    orbit = flow.follow(state, period + margin, times=[period])
    crossings = orbit.crossings[orbit.crossings[:, TIME] > margin]
    again = crossings[:1].copy()
    again[:, [TIME, INTEGRAL]] += orbit.samples[0, 0, [TIME, INTEGRAL]]
    rows = np.vstack([crossings, again])
    (table,) = pulse_tables(flow, [(np.zeros(len(rows), int), rows)], np.zeros(1, int))
    return {name: column for name, column in table.items() if name not in ("trajectory", SIGN_COLUMN)}


def shoot_for_orbit(flow: Flow, state: Any, period: float) -> PeriodicOrbit:
    """Find the periodic orbit near a guess of its `state` and `period`; its shortest period is returned.

    A frozen orbit keeps the guess's energy. A driven one takes the nearest whole number of cycles.
    """
    system = flow.system
    if not 0 < period < math.inf:
        raise InputError(f"the period must be positive and finite, not {period}")
    flow = replace(flow, frozen=flow.frozen or not system._program(frozen=False).is_driven)
    if len(guess := flow.checked(state)) != 1:
        raise InputError("the guess must be one state")
    if not flow.frozen:
        cycles = period / system.period
        period = system.period * max(1, round(cycles)) if cycles < 1e9 else period
    times = np.linspace(0, period, _PATH_POINTS)
    trial = flow.follow(guess, period, times=times, crossings=False)
    if trial.status[0] != Status.FINISHED:
        raise InputError(f"the guess ended as {Status(trial.status[0]).name.lower()} before it could return")
    path, observer = trial.samples[0, :, STATE], flow.observer()
    now, later = (observer(path, times + delay).gradient for delay in (0, period))
    if not np.allclose(now, later, rtol=0, atol=1e-6 * abs(now).max()):
        raise InputError("the forces do not repeat after whole cycles of theta, so no orbit is periodic")
    if flow.frozen and not now[0].any():
        raise InputError("the guess is an equilibrium, which has no period")
    size = max(np.ptp(path, axis=0).max(), 0.01 * abs(guess).max()) or 1.0  # a driven orbit may be a point
    start, period = _close(flow, guess[0], period, size)
    period = _shortest(flow, start, period, size)
    path = flow.follow(start, period, times=np.linspace(0, period, _PATH_POINTS), crossings=False).samples[0]
    energy, multipliers = observer.energy(start[None])[0], _multipliers(flow, start, period)
    return PeriodicOrbit(
        system, start, period, energy, multipliers, _pulses(flow, start, period), path[:, STATE][:, :2]
    )
