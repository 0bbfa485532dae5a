"""Metropolis moves within an energy surface, which keep the microcanonical measure exactly.

A move is a step in the tangent plane and a return along the normal, and counts only if it can be undone in
the same way (Zappa, Holmes-Cerfon and Goodman, Comm. Pure Appl. Math. 71, 2609, 2018).
"""

import numpy as np

from hillseq._portable import normal_numbers
from hillseq.core import row_sums
from hillseq.ensemble._wells import Relief

_MOVES, _OCTAVES = 120, 8  # near a saddle, every octave of distance holds about the same weight
_NEWTON_STEPS = 5


def _returned(relief: Relief, points: np.ndarray, along: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Move points onto the surface `along` fixed directions. Return them, or NaN, with their gradients."""
    for _ in range(_NEWTON_STEPS):
        seen = relief.observer(points)
        distance = (relief.energy - seen.energy) / row_sums(seen.gradient * along)
        points = points + distance[:, None] * along
    return np.where(((abs(distance) < 1e-9) & seen.finite)[:, None], points, np.nan), seen.gradient


def _normals(gradients: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    steepness = np.sqrt(row_sums(gradients * gradients))
    return gradients / steepness[:, None], steepness


def _tangent_part(steps: np.ndarray, normals: np.ndarray) -> np.ndarray:
    return steps - row_sums(steps * normals)[:, None] * normals


def walked(relief: Relief, points: np.ndarray, scales: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Return points of the surface after many moves, whose steps are measured in `scales`."""
    gradients = relief.observer(points).gradient
    for _ in range(_MOVES):
        length, (normals, steepness) = (
            np.ldexp(1.0, -rng.integers(_OCTAVES, size=len(points))),
            _normals(gradients * scales),
        )
        steps = _tangent_part(length[:, None] * normal_numbers(rng, points.shape), normals)
        trials, slopes = _returned(relief, points + steps * scales, normals * scales)
        new_normals, new_steepness = _normals(slopes * scales)
        back = _tangent_part((points - trials) / scales, new_normals)
        again, _ = _returned(relief, trials + back * scales, new_normals * scales)
        taken = (abs(again - points) < 1e-7 * scales).all(axis=1) & relief.within_walls(trials)
        taken &= rng.random(len(points)) * new_steepness < steepness  # the measure is area/|∇H|
        taken &= 2 * length**2 * rng.standard_exponential(len(points)) > row_sums(back * back - steps * steps)
        points, gradients = (
            np.where(taken[:, None], trials, points),
            np.where(taken[:, None], slopes, gradients),
        )
    return points
