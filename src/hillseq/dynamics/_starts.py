"""Starts of the Hill problem: on the section y = 0, or all over the energy surface round the stars."""

import numpy as np
from numpy.typing import ArrayLike

from hillseq._portable import cos_sin
from hillseq.dynamics.adiabatic import allowed_range
from hillseq.dynamics.system import System
from hillseq.errors import InputError


def start_on_section(
    system: System, x: ArrayLike, px: ArrayLike, energy: ArrayLike, theta: float = 0.0
) -> np.ndarray:
    """Return states (x, y, vx, vy) that cross y = 0 upward at these x, p_x and energies. There vx = p_x."""
    x, px, energy = np.broadcast_arrays(np.atleast_1d(x), px, energy)
    with np.errstate(invalid="ignore"):
        vy_squared = 2 * (energy - system.potential(x, 0.0, theta)) - px**2
    for i in np.flatnonzero(~(np.isfinite(vy_squared) & (vy_squared >= 0)))[:1]:
        cause = "in the forbidden region" if np.isfinite(vy_squared[i]) else "on a star or not finite"
        raise InputError(f"the start x = {x[i]:.6g}, px = {px[i]:.6g} at energy {energy[i]:.6g} is {cause}")
    return np.column_stack([x, np.zeros(len(x)), px, np.sqrt(vy_squared)])


def microcanonical_states(
    system: System, energy: float, theta: float, count: int, rng: np.random.Generator
) -> np.ndarray:
    """Draw `count` states (x, y, vx, vy) from the microcanonical ensemble around the stars.

    They fill the energy surface evenly, islands included. In two dimensions that is an even spread over the
    allowed area, with any direction of motion.
    """
    left, right = allowed_range(system, energy, theta)
    reach, found = max(-left, right), np.empty((0, 4))
    corner, sides = np.array([left, -reach, 0]), np.array([right - left, 2 * reach, 2 * np.pi])
    while len(found) < count:  # in equal lots, so that a larger sample extends a smaller one
        x, y, angle = (corner + sides * rng.random((1 << 14, 3))).T
        kinetic = energy - system.potential(x, y, theta)
        velocity = np.sqrt(2 * abs(kinetic)) * cos_sin(angle)
        found = np.vstack(
            [found, np.column_stack([x, y, *velocity])[(kinetic > 0) & (np.hypot(x, y) < reach)]]
        )
    return found[:count]
