"""The cloud protocol: a narrow cloud on the section, a frozen transient, and the pulses that follow."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from hillseq.dynamics.integrator import ESCAPE_RADIUS, TOLERANCE, Orbits, integrate
from hillseq.dynamics.system import System
from hillseq.errors import InputError

_BLOCK = 1024  # trajectories that share a random stream


def start_on_section(
    system: System, x: ArrayLike, px: ArrayLike, energy: ArrayLike, theta: float = 0.0
) -> np.ndarray:
    """States on y = 0 with y' > 0 at the given energy. There p_x = x'."""
    x, px, energy = np.broadcast_arrays(np.atleast_1d(x), px, energy)
    with np.errstate(invalid="ignore"):
        vy_squared = 2 * (energy - system.potential(x, 0.0, theta)) - px**2
    for i in np.flatnonzero(~(np.isfinite(vy_squared) & (vy_squared >= 0)))[:1]:
        cause = "in the forbidden region" if np.isfinite(vy_squared[i]) else "on a star or not finite"
        raise InputError(f"the start x = {x[i]:.6g}, px = {px[i]:.6g} at energy {energy[i]:.6g} is {cause}")
    return np.column_stack([x, np.zeros(len(x)), px, np.sqrt(vy_squared)])


def launch(
    system: System,
    indices: range,
    *,
    energy: float,
    x0: float,
    theta0: float = 0.0,
    width: float = 1e-3,
    transient: float = 200.0,
    seed: int = 0,
    tolerance: float = TOLERANCE,
    escape_radius: float = ESCAPE_RADIUS,
    threads: int = 1,
    progress: Callable[[float], None] | None = None,
) -> np.ndarray:
    """The states of a cloud, x = x0 + width·N(0, 1) with p_x = 0, after `transient` frozen at `theta0`.

    Trajectory i depends on `seed` and i alone, so a shard is a range of indices. One that escapes in
    the transient stays outside the escape radius, and the next integration reports it at t = 0.
    """
    if not 0 <= transient < math.inf:
        raise InputError(f"the transient must be finite and not negative, not {transient}")
    if seed < 0:
        raise InputError(f"the seed must not be negative, not {seed}")
    blocks, places = np.divmod(np.asarray(indices, dtype=int), _BLOCK)
    noise = np.empty(len(indices))
    for block in np.unique(blocks):
        noise[blocks == block] = np.random.default_rng([seed, block]).standard_normal(_BLOCK)[
            places[blocks == block]
        ]
    start_on_section(system, x0, 0.0, energy, theta0)  # so that an error names the centre if it is at fault
    return integrate(
        system,
        start_on_section(system, x0 + width * noise, 0.0, energy, theta0),
        transient,
        theta0=theta0,
        frozen=True,
        section=None,
        tolerance=tolerance,
        escape_radius=escape_radius,
        threads=threads,
        progress=progress,
    ).end[:, 1:5]


def pulse_table(orbits: Orbits, first: int = 0) -> dict[str, np.ndarray]:
    """One row per complete pulse: its duration T, its raw F = ∫f dt, and t, x, px and E at its start.

    Trajectories are numbered from `first`.
    """
    start = np.flatnonzero(orbits.trajectory[1:] == orbits.trajectory[:-1])
    t, x, y, vx, _, E, Q = orbits.crossings.T
    return {
        "trajectory": orbits.trajectory[start] + first,
        "t": t[start],
        "T": np.diff(t)[start],
        "F": np.diff(Q)[start],
        "x": x[start],
        "px": vx[start] - y[start],
        "E": E[start],
    }
