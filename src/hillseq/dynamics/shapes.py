"""Recognising an orbit's shape from its crossings of y = 0."""

import numpy as np

from hillseq.dynamics.system import System


def figure_of_eight_miss(system: System, x: np.ndarray) -> np.ndarray:
    """Small along a figure of eight, which crosses upward twice per loop, once midway between the stars."""
    off_centre = np.abs(x - (0.5 - system.mu2))
    return np.minimum(off_centre, np.roll(off_centre, -1))


def stripe_half_width(system: System) -> float:
    """Crossings with a smaller |p_x| count as lying on the stripe p_x = 0."""
    return 0.03 * float(np.sqrt(system.g))
