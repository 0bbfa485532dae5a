"""Recognising an orbit's shape from its crossings of y = 0."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hillseq.dynamics.adiabatic import allowed_range
from hillseq.dynamics.system import System

EIGHT = "figure of eight"


def figure_of_eight_miss(system: System, x: np.ndarray) -> np.ndarray:
    """Small along a figure of eight, which crosses upward twice per loop, once midway between the stars."""
    off_centre = np.abs(x - (0.5 - system.mu2))
    return np.minimum(off_centre, np.roll(off_centre, -1))


def stripe_half_width(system: System) -> float:
    """Crossings with a smaller |p_x| count as lying on the stripe p_x = 0."""
    return 0.03 * float(np.sqrt(system.g))


def distance_to_stars(system: System, x: np.ndarray) -> np.ndarray:
    """From points on y = 0 to the nearer star."""
    return np.minimum(abs(x - system.mu1), abs(x + system.mu2))


def shape_of(system: System, x: np.ndarray, vy: np.ndarray) -> str:
    """A closed orbit's name, from one period's crossings of y = 0 in both directions."""
    left, right = (round(np.sign(vy[x > star]).sum()) for star in (-system.mu2, system.mu1))  # windings
    if len(x) == 4 and left * right == -1:
        return EIGHT
    if len(x) == 2 and (left or right):
        return "oval round both stars" if left and right else "loop round one star"
    return f"chain of {len(x) // 2}"


@dataclass(frozen=True)
class Section:
    """y = 0 with y' > 0, of one frozen energy surface, unrolled so that no island is torn.

    In (x, p_x) an island that lies across a star runs off to infinity on both sides of it. The `heading` ψ
    is twice the direction of motion in the regularised plane, and passes through a star smoothly.
    """

    system: System
    energy: float
    theta: float = 0.0

    @cached_property
    def ends(self) -> tuple[float, float]:
        return allowed_range(self.system, self.energy, self.theta)

    def speed(self, x: np.ndarray) -> np.ndarray:
        """NaN in the forbidden region."""
        with np.errstate(invalid="ignore"):
            return np.sqrt(2 * (self.energy - self.system.potential(x, 0.0, self.theta)))

    def heading(self, x: np.ndarray, px: np.ndarray) -> np.ndarray:
        """ψ, from -π to π: twice the velocity's angle, less π outside the stars."""
        angle = np.arccos(np.clip(np.nan_to_num(px / self.speed(x)), -1, 1))
        between = (-self.system.mu2 < x) & (x < self.system.mu1)
        return (2 * angle + np.pi * between) % (2 * np.pi) - np.pi

    def points(self, x: np.ndarray, px: np.ndarray) -> np.ndarray:
        """With a last axis of three: places on a cylinder of radius 1 and length 4, for distances."""
        (left, right), psi = self.ends, self.heading(x, px).astype(np.float32)
        return np.stack([np.float32(4 * x / (right - left)), np.cos(psi), np.sin(psi)], axis=-1)
