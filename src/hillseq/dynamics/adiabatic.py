"""The region around the two stars: its Lagrange points, its phase-space volume, and the adiabatic energy."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from hillseq._portable import three_digits
from hillseq.dynamics.system import System
from hillseq.errors import InputError


def _root(function: Callable[[float], ArrayLike], low: float, high: float, decimals: int) -> float:
    """Find a root to so many `decimals`. It is rounded, so that no library's last bits reach a start."""
    from scipy.optimize import brentq  # slow to import, and most jobs need no root

    return round(brentq(function, low, high, xtol=10.0 ** (-decimals - 3)), decimals)


def collinear_points(system: System, theta: float = 0.0) -> tuple[np.ndarray, np.ndarray]:
    """Return x and the potential V at the Lagrange points L1, L2 and L3, the maxima of V along y = 0.

    L1 lies between the stars, L2 to their right and L3 to their left. A refined grid finds them, since every
    check of the config needs them, and importing SciPy takes far longer.
    """
    far = 3 + 2 * three_digits(system.g ** (1 / 3))
    ends = np.array([(-system.mu2, system.mu1), (system.mu1, far), (-far, -system.mu2)])
    for _ in range(6):  # V is concave in each interval, so its peak is next to a grid's highest point
        x = np.linspace(ends[:, 0], ends[:, 1], 101, axis=1)
        highest = 1 + np.argmax(system.potential(x[:, 1:-1], 0.0, theta), axis=1, keepdims=True)
        ends = np.take_along_axis(x, highest + np.array([-1, 1]), axis=1)
    return ends.mean(axis=1), system.potential(ends.mean(axis=1), 0.0, theta)


def escape_energy(system: System, theta: float = 0.0) -> float:
    """Return the energy above which orbits can leave the region around the stars, through L2 or L3."""
    return float(collinear_points(system, theta)[1][1:].min())


def allowed_range(system: System, energy: float, theta: float = 0.0) -> tuple[float, float]:
    """Return the least and the greatest x that orbits around the stars reach on y = 0, at this energy."""
    (_, right, left), (_, *gates) = collinear_points(system, theta)
    if energy >= min(gates):
        raise InputError(f"at energy {energy:g} the inner region is open at L2 (above {min(gates):.6g})")
    brackets = [(left, -system.mu2 - 1e-12), (system.mu1 + 1e-12, right)]
    low, high = (
        _root(lambda x: system.potential(x, 0.0, theta) - energy, *bracket, 10) for bracket in brackets
    )
    return low, high


def inner_volume(system: System, energy: float, theta: float = 0.0) -> float:
    """Return the phase-space volume N(E) = ∫d²r d²p = 2π ∫(E - V) d²r of the region around the stars.

    It is a midpoint rule in elliptic coordinates, whose Jacobian cancels the poles at the stars. Each ray
    counts up to its first forbidden point.
    """
    centre = 0.5 - system.mu2
    reach = max(abs(end - centre) for end in allowed_range(system, energy, theta))
    da, db = np.pi / 200, np.arccosh(2 * reach + 0.5) / 400
    a, b = (np.arange(200)[:, None] + 0.5) * da, (np.arange(400) + 0.5) * db
    kinetic = energy - system.potential(
        centre + np.cos(a) * np.cosh(b) / 2, np.sin(a) * np.sinh(b) / 2, theta
    )
    inside = np.logical_and.accumulate(kinetic > 0, axis=1)
    return float(np.pi * np.sum(inside * kinetic * (np.sin(a) ** 2 + np.sinh(b) ** 2)) * da * db)


def inverse_temperature(system: System, energy: float, theta: float = 0.0) -> float:
    """Return β = ∂ ln N/∂E, where N is the phase-space volume around the stars (Appendix E)."""
    step = 1e-3 * abs(energy)
    above, below = (inner_volume(system, energy + sign * step, theta) for sign in (1, -1))
    return float(np.log(above / below) / (2 * step))


def adiabatic_energy(system: System, energy: float, thetas: ArrayLike) -> np.ndarray:
    """Follow an `energy` adiabatically from θ = 0, and return its value at each of `thetas`.

    The adiabatic invariant is the phase-space volume N(E, θ) of the region around the stars (Appendix E).
    The energies have six decimals, which are the same on any machine.
    """
    volume = inner_volume(system, energy)

    def solve(theta: float) -> float:
        top = escape_energy(system, theta) - 1e-9
        if inner_volume(system, top, theta) < volume:
            raise InputError(
                f"followed adiabatically from energy {energy:g}, the region opens at θ = {theta:.3g}"
            )
        bottom = 4 * energy * float(system.R(theta) / system.R(0)) ** 2
        # Near a star N is proportional to 1/|E|, so in this form the root takes few steps.
        return _root(lambda E: volume / inner_volume(system, E, theta) - 1, bottom, top, 6)

    return np.array([solve(theta) for theta in np.atleast_1d(thetas)])
