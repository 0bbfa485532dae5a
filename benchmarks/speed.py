"""Time hillseq against heyoka and SciPy on the paper's cloud: 10 cycles, tolerance 1e-13, one thread.

envs/run pip install -e ".[bench]" && envs/run python benchmarks/speed.py
"""

import time
from collections.abc import Callable
from typing import Any

import heyoka as hy
import numpy as np
from scipy.integrate import solve_ivp

from hillseq.dynamics.cloud import Cloud
from hillseq.dynamics.coordinates import from_cartesian, to_cartesian
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.system import System

SYSTEM, UNTIL, TOLERANCE, REPEATS = System(), 20 * np.pi, 1e-13, 5
GAMMA, BATCH = SYSTEM.g / SYSTEM.g_eps, 2 * hy.recommended_simd_size()
Runner = Callable[[np.ndarray], np.ndarray]
"""Starts (x, y, vx, vy) → ends (x, y, vx, vy, E, θ), with E as the integrator carried it."""


def ours(frozen: bool, threads: int = 1) -> Runner:
    def run(states: np.ndarray) -> np.ndarray:
        end = integrate(SYSTEM, states, UNTIL, frozen=frozen, tolerance=TOLERANCE, threads=threads).end
        return np.column_stack([end[:, 1:6], end[:, 0] * (not frozen)])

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


def heyoka_cartesian(frozen: bool) -> Runner:
    variables, found = hy.make_vars("x", "y", "vx", "vy", "E", "Q"), []

    def record(integrator: Any, t: float, sign: int, lane: int) -> None:
        integrator.update_d_output(t)
        found.append(integrator.d_output[:, lane].copy())

    event = hy.nt_event_batch(variables[1], record, direction=hy.event_direction.positive)
    equations = list(zip(variables, cartesian(frozen, hy.time, variables, hy), strict=True))
    ta = hy.taylor_adaptive_batch(
        equations, np.ones((6, BATCH)), tol=TOLERANCE, nt_events=[event], fast_math=True
    )

    def run(states: np.ndarray) -> np.ndarray:
        found.clear()
        ends = []
        for batch in states.reshape(-1, BATCH, 4):
            ta.set_time(0.0)
            ta.state[:] = np.vstack([batch.T, SYSTEM.energy(batch), np.zeros(BATCH)])
            ta.propagate_until(UNTIL, max_steps=200_000)
            ends.append(np.vstack([ta.state[:5], ta.time * (not frozen)]).T)
        return np.vstack(ends)

    return run


def heyoka_regularised(frozen: bool) -> Runner:
    """With no events it cannot stop at a time t, so it runs for the s that reaches UNTIL on average."""
    a, b, da, db, t, E, _ = variables = hy.make_vars("a", "b", "da", "db", "t", "E", "Q")
    K, dK = driving(frozen, t, hy)
    energy = -22.2 if frozen else E
    cos2, sin2, up = hy.cos(2 * a), hy.sin(2 * a), hy.exp(b)
    down = hy.exp(-b)
    cosh2, sinh2 = (up**2 + down**2) / 2, (up**2 - down**2) / 2
    J, Jf = (cosh2 - cos2) / 8, -GAMMA / 4 * (up + down) - (cosh2**2 - cos2**2) / 128
    force_a = sin2 * (energy / 4 + K / 32 * cos2)
    force_b = sinh2 * (energy / 4 + K / 32 * cosh2) + K * GAMMA / 4 * (up - down)
    slopes = [da, db, force_a + 2 * J * db, force_b - 2 * J * da, J, dK * Jf, Jf]
    equations = list(zip(variables, slopes, strict=True))
    ta = hy.taylor_adaptive_batch(equations, np.ones((7, BATCH)), tol=TOLERANCE, fast_math=True)

    def run(states: np.ndarray) -> np.ndarray:
        ends = []
        for batch in states.reshape(-1, BATCH, 4):
            starts = np.array([from_cartesian(*state, 0.5) for state in batch]).T
            ta.set_time(0.0)
            ta.state[:] = np.vstack([starts[:4], np.zeros(BATCH), SYSTEM.energy(batch), np.zeros(BATCH)])
            while ta.state[4].mean() < UNTIL:
                ta.propagate_for(4.0)
            for (a, b, da, db, t, E, _), sigma in zip(ta.state.T.tolist(), starts[4], strict=True):
                turns = round(a / np.pi)
                state = to_cartesian(a - turns * np.pi, b, da, db, sigma * (-1) ** turns, 0.5)
                ends.append([*state, E, t * (not frozen)])
        return np.array(ends)

    return run


def dop853(frozen: bool) -> Runner:
    def section(t: float, state: np.ndarray) -> float:
        return state[1]

    section.direction = 1

    def run(states: np.ndarray) -> np.ndarray:
        ends = []
        for state in states:
            start, options = (
                [*state, SYSTEM.energy(state), 0],
                {"rtol": TOLERANCE, "atol": TOLERANCE, "events": section},
            )
            orbit = solve_ivp(
                lambda t, s: cartesian(frozen, t, s.tolist(), np), (0, UNTIL), start, "DOP853", **options
            )
            ends.append([*orbit.y[:5, -1], orbit.t[-1] * (not frozen)])
        return np.array(ends)

    return run


def main() -> None:
    states = Cloud(2048, 1, frozen=True).run(SYSTEM).end[:, 1:5]
    print("| Case | Integrator | Cycles/s | Energy error, median | worst |\n|---|---|---|---|---|")
    for frozen in (True, False):
        peers = {
            "hillseq": (ours(frozen), 1024),
            "hillseq, two threads": (ours(frozen, 2), 2048),
            "heyoka, regularised, no events": (heyoka_regularised(frozen), 256),
            "heyoka, Cartesian": (heyoka_cartesian(frozen), 64),
            "SciPy DOP853": (dop853(frozen), 1),
        }
        seconds, ends = {name: [] for name in peers}, {}
        for repeat in range(REPEATS):
            for name, (run, size) in peers.items():
                if repeat >= 1 and size == 1:  # SciPy takes seconds for one orbit
                    continue
                start = time.perf_counter()
                ends[name] = run(states[:size])
                seconds[name].append(time.perf_counter() - start)
        for name, end in ends.items():
            error = np.abs(SYSTEM.energy(end[:, :4], end[:, 5]) / end[:, 4] - 1)
            rate = 10 * len(end) / np.median(seconds[name])
            case = "frozen" if frozen else "driven"
            print(
                f"| {case} | {name} | {rate:,.0f} | {np.nanmedian(error):.0e} | {np.nanmax(error):.0e} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
