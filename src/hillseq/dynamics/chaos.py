"""Telling chaotic orbits from regular ones."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hillseq.core import TOLERANCE, Status
from hillseq.dynamics._twin_orbits import twin_tangents
from hillseq.dynamics.adiabatic import allowed_range
from hillseq.dynamics.orbits import ESCAPE_RADIUS
from hillseq.dynamics.system import System
from hillseq.errors import InputError

_STARTS = 96
_CHAOTIC_STRETCH = 40  # e-folds over the search; tori reach about 15, and the paper's sea about 200


def chaos_indicator(
    system: System,
    states: ArrayLike,
    *,
    theta: float = 0.0,
    duration: float = 200.0,
    tolerance: float = TOLERANCE,
    escape_radius: float = ESCAPE_RADIUS,
    threads: int = 1,
) -> np.ndarray:
    """Return the largest finite-time Lyapunov exponent of each frozen orbit; NaN if it does not finish.

    `states` are rows of (x, y, vx, vy). On a torus the result falls like ln(duration)/duration; in the
    chaotic sea it levels off.
    """
    states = np.atleast_2d(np.array(states, dtype=float))
    options: dict[str, Any] = {"tolerance": tolerance, "escape_radius": escape_radius, "threads": threads}
    vectors = np.full((len(states), 1, 4), 0.5)
    found = twin_tangents(system, states, vectors, duration, theta0=theta, frozen=True, **options)
    return np.where(found.status == Status.FINISHED, found.log_lengths()[:, 0], np.nan) / duration


def chaos_threshold(exponents: np.ndarray) -> float:
    """Return the Lyapunov exponent that separates regular from chaotic orbits in a sample of both.

    It is the deepest place between the two peaks in the histogram of the exponents' logarithms.
    """
    logs = np.log(exponents[exponents > 0])
    counts, edges = np.histogram(logs, 40)
    counts = np.convolve(counts, [1, 2, 3, 2, 1], "same")
    left_peak, right_peak = np.maximum.accumulate(counts), np.maximum.accumulate(counts[::-1])[::-1]
    valley = np.argmax(np.minimum(left_peak, right_peak) - counts)
    return float(np.exp(edges[valley : valley + 2].mean()))


def _scan(system: System, energy: float, theta: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Test starts along y = 0, p_x = 0 for chaos.

    Returns their x, the index at which each chaotic interval begins, and the index beyond its end.
    """
    x = np.linspace(*allowed_range(system, energy, theta), 2 * _STARTS + 1)[1::2]
    with np.errstate(invalid="ignore"):
        vy = np.sqrt(2 * (energy - system.potential(x, 0.0, theta)))
    duration = 1000 / math.sqrt(max(system.g, 1))
    exponents = chaos_indicator(
        system, np.column_stack([x, 0 * x, 0 * x, vy]), theta=theta, duration=duration
    )
    chaotic = exponents * duration > _CHAOTIC_STRETCH
    first, beyond = np.flatnonzero(np.diff(chaotic, prepend=0, append=0)).reshape(-1, 2).T
    if (beyond - first).max(initial=0) < 2:
        raise InputError(
            f"no chaotic sea on p_x = 0 at energy {energy:.6g}, θ = {theta:.3g}; change E or give a start"
        )
    return x, first, beyond


def search_sea(system: System, energy: float, theta: float = 0.0) -> float:
    """Return the x in the middle of the widest chaotic interval on y = 0, p_x = 0."""
    x, first, beyond = _scan(system, energy, theta)
    widest = np.argmax(beyond - first)
    return float(x[(first[widest] + beyond[widest]) // 2])


def across_sea(system: System, energy: float, count: int) -> np.ndarray:
    """Return the x of up to `count` starts, spread evenly over the chaotic sea on y = 0, p_x = 0 at θ = 0."""
    x, first, beyond = _scan(system, energy, 0.0)
    chaotic = np.concatenate([x[a:b] for a, b in zip(first, beyond, strict=True) if b - a > 1])
    return np.unique(chaotic[(2 * np.arange(count) + 1) * len(chaotic) // (2 * count)])
