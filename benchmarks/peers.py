"""The integrators that are timed, each as a function from starts to ends."""

import platform
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import heyoka as hy
import llvmlite.binding
import numpy as np
from numba import njit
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


def cpu() -> str:
    """The CPU's name and LLVM's name for its design, which belong beside every ratio."""
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{found[1] if found else platform.machine()} ({llvmlite.binding.get_host_cpu_name()})"


def on_stack(depth: int, run: Runner) -> Runner:
    """The same, on a new thread's stack below so many more C frames.

    heyoka's speed is much higher at one alignment of the stack, which would otherwise be left to chance.
    """

    def below(frames: int, states: np.ndarray) -> np.ndarray:
        return next(map(below, [frames - 1], [states])) if frames else run(states)

    def in_thread(states: np.ndarray) -> np.ndarray:
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(below, depth, states).result()

    return in_thread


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


@njit
def _from_cartesian(states: np.ndarray) -> np.ndarray:
    """Compiled, so that heyoka's time holds no Python loop."""
    regular = np.empty((len(states), 5))
    for i, (x, y, vx, vy) in enumerate(states):
        regular[i] = from_cartesian(x, y, vx, vy, 0.5)
    return regular


FORMS = ("factors", "squares", "momenta")


def heyoka_regularised(
    frozen: bool, tolerance: float, lanes: int, form: str, watching: bool = False
) -> Runner:
    """With no events it cannot stop at a time t, so every lane steps until they reach UNTIL on average.

    The `form` has the forces as products of `factors`; the fourfold angles from `squares`; or `momenta` for
    the velocities, which joins the centrifugal to the Coriolis force as hillseq's frozen equations do.

    `watching` adds the plainest event, one that never comes. That bounds its speed with real crossings,
    for which it would also have to solve, and to call back.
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
    if form == "squares":
        up4, down4 = (up**2) ** 2, (down**2) ** 2
        Jf = -GAMMA / 4 * (up + down) - ((up4 + down4) / 4 + 0.5 - cos2**2) / 128
        force_a = sin2 * energy / 4 + K * (((cos2 + sin2) ** 2 - 1) / 64)
        force_b = sinh2 * energy / 4 + K * ((up4 - down4) / 128 + GAMMA / 4 * (up - down))
    slopes = [da, db, force_a + 2 * J * db, force_b - 2 * J * da]
    if form == "momenta":
        speed_a, speed_b = da + sinh2 / 8, db + sin2 / 8
        force_a = sin2 * energy / 4 - cos2 * (speed_b - K / 8 * sin2) / 4
        force_b = sinh2 * energy / 4 - cosh2 * (speed_a - K / 8 * sinh2) / 4 + K * GAMMA / 4 * (up - down)
        slopes = [speed_a, speed_b, force_a, force_b]
    equations = list(zip(variables, [*slopes, J, dK * Jf, Jf], strict=True))
    never = hy.nt_event_batch(b + 20, print)
    ta = hy.taylor_adaptive_batch(
        equations, np.ones((7, lanes)), tol=tolerance, nt_events=[never] * watching, fast_math=True
    )

    def gauge(a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """The velocities less the variables that stand for them."""
        return np.array([np.sinh(2 * b), np.sin(2 * a)]) / 8 * (form == "momenta")

    def run(states: np.ndarray) -> np.ndarray:
        starts, ends = _from_cartesian(states), []
        starts[:, 2:4] -= gauge(*starts.T[:2]).T
        starts = np.column_stack([starts, SYSTEM.energy(states), np.zeros((len(states), 2))])
        for batch in starts.reshape(-1, lanes, 8):
            a, b, da, db, _, E, t, Q = batch.T
            ta.set_time(0.0)
            ta.state[:] = a, b, da, db, t, E, Q
            while ta.state[4].mean() < UNTIL:
                ta.propagate_for(1e6, max_steps=250)
                ta.state[0] %= 2 * np.pi  # a large angle would cost digits
            ends.append(ta.state.T.copy())
        a, b, da, db, t, E, _ = np.vstack(ends).T
        turns, (da, db) = np.round(a / np.pi), np.array([da, db]) + gauge(a, b)
        state = to_cartesian(a - turns * np.pi, b, da, db, starts[:, 4] * (-1) ** turns, 0.5)
        return np.column_stack([*state, E, t])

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
