"""Finding the chaotic sea of any system."""

import math

import numpy as np

from hillseq.dynamics.adiabatic import allowed_range
from hillseq.dynamics.chaos import chaos_indicator
from hillseq.dynamics.system import System
from hillseq.errors import InputError

_KNOWN = {0.0: (-22.2, -0.2), math.pi: (-44.855, -0.1)}  # θ: (E, x0) of the default protocol
_STARTS = 96
_CHAOTIC_STRETCH = 40  # e-folds over the search; tori reach about 15, and the paper's sea about 200


def find_sea(system: System, energy: float, theta: float = 0.0) -> float:
    """The middle of the widest chaotic interval on y = 0, p_x = 0, or the default protocol's start."""
    for known_theta, (known_energy, x0) in _KNOWN.items():
        if system == System() and theta == known_theta and abs(energy - known_energy) < 1e-3:
            return x0
    x = np.linspace(*allowed_range(system, energy, theta), 2 * _STARTS + 1)[1::2]
    with np.errstate(invalid="ignore"):
        vy = np.sqrt(2 * (energy - system.potential(x, 0.0, theta)))
    duration = 1000 / math.sqrt(max(system.g, 1))
    exponents = chaos_indicator(
        system, np.column_stack([x, 0 * x, 0 * x, vy]), theta=theta, duration=duration
    )
    first, beyond = (
        np.flatnonzero(np.diff(exponents * duration > _CHAOTIC_STRETCH, prepend=0, append=0)).reshape(-1, 2).T
    )
    if (beyond - first).max(initial=0) < 2:
        raise InputError(
            f"no chaotic sea on p_x = 0 at energy {energy:.6g}, θ = {theta:.3g}; change E or give a start"
        )
    widest = np.argmax(beyond - first)
    return float(x[(first[widest] + beyond[widest]) // 2])
