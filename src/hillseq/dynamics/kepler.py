"""The Kepler motion of the two stars about each other (the paper's Appendix A)."""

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
        """The mean angular frequency Ω, from Ω² a³ = GM."""
        return math.sqrt(self.GM / self.a**3)

    @property
    def c(self) -> float:
        """The characteristic radius c = √(ab), the geometric mean of the semi-axes."""
        return self.a * (1 - self.eps**2) ** 0.25

    @property
    def angular_momentum(self) -> float:
        """The angular momentum per unit mass, ℓ = c² Ω."""
        return self.c**2 * self.frequency

    @property
    def energy(self) -> float:
        """The energy per unit mass, -a² Ω²/2."""
        return -((self.a * self.frequency) ** 2) / 2

    def distance(self, theta: float) -> float:
        """Return the stars' distance a (1 - ε²)/(1 + ε cos θ) at the true anomaly θ."""
        return self.a * (1 - self.eps**2) / (1 + self.eps * math.cos(theta))
