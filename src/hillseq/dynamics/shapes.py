"""Recognising an orbit's shape from its crossings of y = 0."""

import numpy as np

from hillseq.dynamics.system import System

EIGHT = "figure of eight"


def figure_of_eight_miss(system: System, x: np.ndarray) -> np.ndarray:
    """Measure how far successive upward crossings of y = 0, at these x, are from a figure of eight.

    Such an orbit crosses upward twice per loop, once midway between the stars. So the result is the smaller
    distance from that midpoint, of each crossing and the next.
    """
    off_centre = np.abs(x - (0.5 - system.mu2))
    return np.minimum(off_centre, np.roll(off_centre, -1))


def stripe_half_width(system: System) -> float:
    """Return the |p_x| below which a crossing counts as lying on the stripe p_x = 0 of Figs. 1 and 7."""
    return 0.03 * float(np.sqrt(system.g))


def distance_to_stars(system: System, x: np.ndarray) -> np.ndarray:
    """Return the distance from points on y = 0, at these x, to the nearer star."""
    return np.minimum(abs(x - system.mu1), abs(x + system.mu2))


def shape_of(system: System, x: np.ndarray, vy: np.ndarray) -> str:
    """Name a periodic orbit's shape, from x and vy at one period's crossings of y = 0 in both directions."""
    left, right = (round(np.sign(vy[x > star]).sum()) for star in (-system.mu2, system.mu1))  # windings
    if len(x) == 4 and left * right == -1:
        return EIGHT
    if len(x) == 2 and (left or right):
        return "oval round both stars" if left and right else "loop round one star"
    return f"chain of {len(x) // 2}"
