"""The integrators that are timed, each as a function from starts to ends."""

from collections.abc import Callable
from typing import Any

import heyoka as hy
import numpy as np
from scipy.integrate import solve_ivp

from hillseq.dynamics.coordinates import from_cartesian, to_cartesian
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import STATE, Column
from hillseq.dynamics.system import System

SYSTEM, UNTIL = System(), 20 * np.pi
GAMMA = SYSTEM.g / SYSTEM.g_eps
BATCHES = [factor * hy.recommended_simd_size() for factor in (1, 2, 4)]
Runner = Callable[[np.ndarray], np.ndarray]
"""Starts (x, y, vx, vy) → ends (x, y, vx, vy, E, t), with E as the integrator carried it."""


def ours(frozen: bool, tolerance: float, **options: Any) -> Runner:
    def run(states: np.ndarray) -> np.ndarray:
        end = integrate(SYSTEM, states, UNTIL, frozen=frozen, tolerance=tolerance, **options).end
        return np.column_stack([end[:, STATE], end[:, Column.E], end[:, Column.t]])

    return run


def driving(frozen: bool, t: Any, lib: Any) -> tuple[Any, Any]:
    """K and dK/dθ."""
    if frozen:
        return float(SYSTEM.K(0)), 0.0
    K = 1 / (1 + SYSTEM.eps * lib.cos(t))
    return K, SYSTEM.eps * lib.sin(t) * K**2


def cartesian(frozen: bool, t: Any, state: Any, lib: Any) -> list[Any]:
    """The derivatives of (x, y, vx, vy, E, Q)."""
    x, y, vx, vy = state[:4]
    K, dK = driving(frozen, t, lib)
    right, left = (x - 0.5) ** 2 + y**2, (x + 0.5) ** 2 + y**2
    a, b = right**-1.5, left**-1.5
    f = -GAMMA / 2 * (a * right + b * left) - (x**2 + y**2) / 2
    pull = 1 - GAMMA / 2 * (a + b)
    return [vx, vy, 2 * vy + K * (x * pull + GAMMA / 4 * (a - b)), -2 * vx + K * y * pull, dK * f, f]


def heyoka_cartesian(frozen: bool, tolerance: float, lanes: int, events: bool = True) -> Runner:
    """heyoka.py calls Python at each crossing. Without `events`, this bounds what any callback could give."""
    variables, found = hy.make_vars("x", "y", "vx", "vy", "E", "Q"), []

    def record(integrator: Any, t: float, sign: int, lane: int) -> None:
        integrator.update_d_output(t)
        found.append(integrator.d_output[:, lane].copy())

    event = hy.nt_event_batch(variables[1], record, direction=hy.event_direction.positive)
    equations = list(zip(variables, cartesian(frozen, hy.time, variables, hy), strict=True))
    ta = hy.taylor_adaptive_batch(
        equations, np.ones((6, lanes)), tol=tolerance, nt_events=[event] * events, fast_math=True
    )

    def run(states: np.ndarray) -> np.ndarray:
        found.clear()
        ends = []
        for batch in states.reshape(-1, lanes, 4):
            ta.set_time(0.0)
            ta.state[:] = np.vstack([batch.T, SYSTEM.energy(batch), np.zeros(lanes)])
            ta.propagate_until(UNTIL, max_steps=200_000)
            ends.append(np.vstack([ta.state[:5], ta.time]).T)
        return np.vstack(ends)

    return run


def heyoka_regularised(frozen: bool, tolerance: float, lanes: int, squares: bool) -> Runner:
    """With no events it cannot stop at a time t, so every lane steps until they reach UNTIL on average.

    With `squares`, the multiple angles are formed as in hillseq's own equations.
    """
    a, b, da, db, t, E, _ = variables = hy.make_vars("a", "b", "da", "db", "t", "E", "Q")
    K, dK = driving(frozen, t, hy)
    energy = -22.2 if frozen else E
    cos2, sin2, up = hy.cos(2 * a), hy.sin(2 * a), hy.exp(b)
    down = hy.exp(-b)
    cosh2, sinh2 = (up**2 + down**2) / 2, (up**2 - down**2) / 2
    J, Jf = (cosh2 - cos2) / 8, -GAMMA / 4 * (up + down) - (cosh2**2 - cos2**2) / 128
    force_a = sin2 * (energy / 4 + K / 32 * cos2)
    force_b = sinh2 * (energy / 4 + K / 32 * cosh2) + K * GAMMA / 4 * (up - down)
    if squares:
        up4, down4 = (up**2) ** 2, (down**2) ** 2
        Jf = -GAMMA / 4 * (up + down) - ((up4 + down4) / 4 + 0.5 - cos2**2) / 128
        force_a = sin2 * energy / 4 + K * (((cos2 + sin2) ** 2 - 1) / 64)
        force_b = sinh2 * energy / 4 + K * ((up4 - down4) / 128 + GAMMA / 4 * (up - down))
    slopes = [da, db, force_a + 2 * J * db, force_b - 2 * J * da, J, dK * Jf, Jf]
    equations = list(zip(variables, slopes, strict=True))
    ta = hy.taylor_adaptive_batch(equations, np.ones((7, lanes)), tol=tolerance, fast_math=True)

    def run(states: np.ndarray) -> np.ndarray:
        ends = []
        for batch in states.reshape(-1, lanes, 4):
            starts = np.array([from_cartesian(*state, 0.5) for state in batch]).T
            ta.set_time(0.0)
            ta.state[:] = np.vstack([starts[:4], np.zeros(lanes), SYSTEM.energy(batch), np.zeros(lanes)])
            while ta.state[4].mean() < UNTIL:
                ta.propagate_for(1e6, max_steps=250)
            for (a, b, da, db, t, E, _), sigma in zip(ta.state.T.tolist(), starts[4], strict=True):
                turns = round(a / np.pi)
                state = to_cartesian(a - turns * np.pi, b, da, db, sigma * (-1) ** turns, 0.5)
                ends.append([*state, E, t])
        return np.array(ends)

    return run


def dop853(frozen: bool, tolerance: float) -> Runner:
    def section(t: float, state: np.ndarray) -> float:
        return state[1]

    section.direction = 1

    def run(states: np.ndarray) -> np.ndarray:
        ends = []
        for state in states:
            start, options = (
                [*state, SYSTEM.energy(state), 0],
                {"rtol": tolerance, "atol": tolerance, "events": section},
            )
            orbit = solve_ivp(
                lambda t, s: cartesian(frozen, t, s.tolist(), np), (0, UNTIL), start, "DOP853", **options
            )
            ends.append([*orbit.y[:5, -1], orbit.t[-1]])
        return np.array(ends)

    return run
