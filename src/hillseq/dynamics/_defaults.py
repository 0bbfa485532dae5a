"""The defaults of the protocol: the cloud, and its energy and starting points in the paper's system."""

import math


class ByDefault(float):
    """A default that suits the Hill problem, marked so that it can be told from the same number if given."""


def given(value: float | None) -> float | None:
    """Return a value that the user gave, or None for a default."""
    return None if isinstance(value, ByDefault) else value


TRANSIENT, WIDTH = 200.0, 1e-3  # of a narrow cloud
CHAOS_DURATION, CHAOS_RESOLUTION, CHAOS_TOLERANCE = 1000.0, 96, 1e-10  # of a Hamiltonian's map of chaos
ENERGY = -22.2
"""The energy of the paper's orbits at θ = 0, from the caption of its Fig. 1."""
DEFAULT_STARTS = {0.0: (ENERGY, -0.2), math.pi: (-44.855, -0.1)}
"""The phase θ → the energy there, followed adiabatically from θ = 0, and a point x0 of the chaotic sea."""
