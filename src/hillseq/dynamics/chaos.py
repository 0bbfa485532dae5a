"""Telling chaotic orbits from regular ones."""

import math

import numpy as np
from numpy.typing import ArrayLike

from hillseq.dynamics.integrator import ESCAPE_RADIUS, TOLERANCE, Status, integrate
from hillseq.dynamics.system import System

_SEPARATION = 1e-8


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
    """The largest finite-time Lyapunov exponent of each frozen orbit; NaN for one that does not finish.

    A twin orbit stands in for the tangent vector, and is pulled back to its first distance often
    enough to stay in the linear regime (Benettin's method). On a torus the result falls like
    ln(duration)/duration; in the sea it levels off.
    """
    states = np.atleast_2d(np.array(states, dtype=float))
    legs = math.ceil(duration * math.sqrt(max(system.g, 1)) / 15)  # motion speeds up like √g
    offset = np.full_like(states, _SEPARATION / 2)
    stretch = np.zeros(len(states))
    for _ in range(legs):
        orbits = integrate(
            system,
            np.vstack([states, states + offset]),
            duration / legs,
            theta0=theta,
            frozen=True,
            section=None,
            tolerance=tolerance,
            escape_radius=escape_radius,
            threads=threads,
        )
        states, twins = np.split(
            np.where((orbits.status == Status.FINISHED)[:, None], orbits.end[:, 1:5], np.nan), 2
        )
        factor = np.linalg.norm(twins - states, axis=1) / _SEPARATION
        stretch += np.log(factor)
        offset = (twins - states) / factor[:, None]
    return stretch / duration


def chaos_threshold(exponents: np.ndarray) -> float:
    """The emptiest place in the histogram of log λ between its regular peak and its chaotic peak."""
    logs = np.log(exponents[exponents > 0])
    counts, edges = np.histogram(logs, 40)
    counts = np.convolve(counts, [1, 2, 3, 2, 1], "same")
    left_peak, right_peak = np.maximum.accumulate(counts), np.maximum.accumulate(counts[::-1])[::-1]
    valley = np.argmax(np.minimum(left_peak, right_peak) - counts)
    return float(np.exp(edges[valley : valley + 2].mean()))
