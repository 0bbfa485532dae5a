"""The stars' own motion (the paper's Appendix A)."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class KeplerOrbit:
    """An ellipse of semi-major axis `a` and eccentricity `eps` under the attraction `GM`."""

    GM: float
    a: float
    eps: float

    @property
    def frequency(self) -> float:
        """Ω, from Ω² a³ = GM."""
        return math.sqrt(self.GM / self.a**3)

    @property
    def c(self) -> float:
        """The characteristic radius √(ab)."""
        return self.a * (1 - self.eps**2) ** 0.25

    @property
    def angular_momentum(self) -> float:
        """ℓ = c² Ω."""
        return self.c**2 * self.frequency

    @property
    def energy(self) -> float:
        return -((self.a * self.frequency) ** 2) / 2

    def distance(self, theta: float) -> float:
        return self.a * (1 - self.eps**2) / (1 + self.eps * math.cos(theta))
