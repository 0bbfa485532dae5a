"""Where a cloud starts when no x0 is given."""

from dataclasses import replace

from hillseq.dynamics._defaults import DEFAULT_STARTS
from hillseq.dynamics.chaos import search_sea
from hillseq.dynamics.system import System


def find_sea(system: System, energy: float, theta: float = 0.0) -> float:
    """Return the x of a point in the chaotic sea on y = 0, p_x = 0: the default protocol's, or by search."""
    if replace(system, rate=1.0) == System() and theta in DEFAULT_STARTS:
        default_energy, x0 = DEFAULT_STARTS[theta]
        if abs(energy - default_energy) < 1e-3:
            return x0
    return search_sea(system, energy, theta)
