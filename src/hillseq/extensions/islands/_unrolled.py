"""The Poincaré section in coordinates in which an island that lies across a star stays in one piece."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hillseq.dynamics.adiabatic import allowed_range
from hillseq.dynamics.system import System


@dataclass(frozen=True)
class UnrolledSection:
    """The section y = 0, y' > 0 of one frozen energy surface, in the coordinates x and `heading`.

    In (x, p_x), an island that lies across a star runs off to infinity on both sides of it. The heading ψ is
    twice the direction of motion in the regularised plane, and passes through a star smoothly.
    """

    system: System
    energy: float
    theta: float = 0.0

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The least and the greatest x on the section."""
        return allowed_range(self.system, self.energy, self.theta)

    def speed(self, x: np.ndarray) -> np.ndarray:
        """Return the speed of an orbit that crosses y = 0 at x; NaN in the forbidden region."""
        with np.errstate(invalid="ignore"):
            return np.sqrt(2 * (self.energy - self.system.potential(x, 0.0, self.theta)))

    def _direction(self, x: np.ndarray, px: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the cosine of the velocity's angle, and whether the crossing lies between the stars."""
        between = (-self.system.mu2 < x) & (x < self.system.mu1)
        return np.clip(np.nan_to_num(px / self.speed(x)), -1, 1), between

    def heading(self, x: np.ndarray, px: np.ndarray) -> np.ndarray:
        """Return the heading ψ, from -π to π: twice the velocity's angle, less π outside the stars."""
        cos, between = self._direction(x, px)
        return (2 * np.arccos(cos) + np.pi * between) % (2 * np.pi) - np.pi

    def points(self, x: np.ndarray, px: np.ndarray) -> np.ndarray:
        """Place crossings on a cylinder of radius 1 and length 4, for distances; the last axis has three.

        Two are cos ψ and sin ψ, by the formulas for a double angle, which round alike on any machine.
        """
        (left, right), (cos, between) = self.ends, self._direction(x, px)
        sign, square = np.where(between, 1.0, -1.0), cos * cos
        places = [4 * x / (right - left), sign * (2 * square - 1), sign * 2 * cos * np.sqrt(1 - square)]
        return np.stack(places, axis=-1, dtype=np.float32)
