"""Other integrators on the three example systems, frozen at θ = 0, each as a function from starts to ends.

None of them is asked for the signal's integral Q.
"""

import math
from collections.abc import Callable
from typing import Any

import heyoka as hy
import numpy as np
from scipy.integrate import solve_ivp

Runner = Callable[[np.ndarray], np.ndarray]


def henon_heiles(x: Any, y: Any, px: Any, py: Any, lib: Any) -> tuple[Any, list[Any], Any]:
    """The Hamiltonian, Hamilton's equations with as few products as we could find, and the section."""
    energy = (px**2 + py**2 + x**2 + y**2) / 2 + x**2 * y - y**3 / 3
    return energy, [px, py, -x - 2 * (x * y), y**2 - x**2 - y], x


def quartic(x: Any, y: Any, px: Any, py: Any, lib: Any) -> tuple[Any, list[Any], Any]:
    energy = (px**2 + py**2 + x**2 * y**2) / 2 + 0.01 * (x**4 + y**4) / 4
    return energy, [px, py, x * (-0.01 * x**2 - y**2), y * (-0.01 * y**2 - x**2)], y


def trimer(phi1: Any, phi3: Any, n1: Any, n3: Any, lib: Any) -> tuple[Any, list[Any], Any]:
    n2 = 1 - n1 - n3
    left, right = lib.sqrt(n1 * n2), lib.sqrt(n3 * n2)
    hop1, hop3 = left * lib.cos(phi1), right * lib.cos(phi3)
    energy = 1.5 * (n1**2 + n2**2 + n3**2) + 0.7 * n2 - hop1 - hop3
    middle = 0.5 * ((hop1 + hop3) / n2) - 3 * n2 - 0.7
    turning = [3 * n - 0.5 * (hop / n) + middle for n, hop in [(n1, hop1), (n3, hop3)]]
    return energy, [*turning, -(left * lib.sin(phi1)), -(right * lib.sin(phi3))], lib.sin(phi1)


def heyoka(
    model: Callable, until: float, tolerance: float, lanes: int, by_hand: bool, events: bool
) -> Runner:
    """In batch mode, or scalar for one lane. The equations are ours if `by_hand`, or else heyoka's own."""
    variables, found = hy.make_vars("a", "b", "c", "d"), []
    energy, slopes, level = model(*variables, hy)
    equations = (
        [*zip(variables, slopes, strict=True)]
        if by_hand
        else hy.hamiltonian(energy, variables[:2], variables[2:])
    )

    def record(integrator: Any, t: float, sign: int, *lane: int) -> None:
        found.append(integrator.update_d_output(t)[(slice(None), *lane)].copy())

    event, integrator = (
        (hy.nt_event_batch, hy.taylor_adaptive_batch) if lanes > 1 else (hy.nt_event, hy.taylor_adaptive)
    )
    shape = (4, lanes) if lanes > 1 else (4,)
    watched = [event(level, record, direction=hy.event_direction.positive)] * events
    ta = integrator(equations, np.full(shape, 0.1), tol=tolerance, nt_events=watched, fast_math=True)

    def run(states: np.ndarray) -> np.ndarray:
        found.clear()
        ends = []
        for batch in states.reshape(-1, lanes, 4):
            if lanes > 1:
                ta.set_time(0.0)
            else:
                ta.time = 0.0
            ta.state[:] = batch.T.reshape(shape)
            ta.propagate_until(until)
            ends.append(ta.state.T.copy())
        return np.vstack(ends)

    return run


def dop853(model: Callable, until: float, tolerance: float) -> Runner:
    def slopes(t: float, state: np.ndarray) -> list[float]:
        return model(*state.tolist(), math)[1]

    def section(t: float, state: np.ndarray) -> float:
        return model(*state.tolist(), math)[2]

    section.direction = 1
    options = {"method": "DOP853", "rtol": tolerance, "atol": tolerance, "events": section, "t_eval": [until]}
    return lambda states: np.array([solve_ivp(slopes, (0, until), one, **options).y[:, -1] for one in states])


def pynamicalsys_henon_heiles(crossings: int, step: float) -> Runner:
    """Its built-in model by Yoshida's fourth-order method, up to a number of crossings, where it ends."""
    from pynamicalsys import HamiltonianSystem

    system = HamiltonianSystem(model="henon heiles")
    system.integrator("svy4", time_step=step)
    return lambda states: np.array(
        [system.poincare_section(one[:2], one[2:], crossings)[-1, 1:] for one in states]
    )
