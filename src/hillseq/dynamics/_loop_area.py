"""The area that the driving encloses in the plane of its two control parameters (Sec. VII)."""

import numpy as np

from hillseq.dynamics.system import System


def enclosed_area(system: System, theta: np.ndarray) -> float:
    """Return the area of the closed curve (R(θ), K(θ)) through these phases, positive if anticlockwise.

    It is 0 for a modulation, such as Kepler driving, which retraces its own path.
    """
    R, K = system.R(theta), system.K(theta)
    return float(np.sum(K * np.roll(R, 1) - R * np.roll(K, 1)) / 2)
