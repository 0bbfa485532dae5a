"""The inner region around the two stars: its gates, its volume, and the energy that keeps that volume."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq, minimize_scalar

from hillseq.dynamics.system import System
from hillseq.errors import InputError


def collinear_points(system: System, theta: float = 0.0) -> tuple[np.ndarray, np.ndarray]:
    """x and V of L1 (between the stars), L2 (right of them) and L3 (left): the maxima of V along y = 0."""
    far = 3 + 2 * system.g ** (1 / 3)
    peaks = [
        minimize_scalar(lambda x: -system.potential(x, 0.0, theta), bounds=bounds, options={"xatol": 1e-10})
        for bounds in [(-system.mu2, system.mu1), (system.mu1, far), (-far, -system.mu2)]
    ]
    return np.array([peak.x for peak in peaks]), np.array([-peak.fun for peak in peaks])


def escape_energy(system: System, theta: float = 0.0) -> float:
    """Above this energy the inner region is open at L2 or L3."""
    return float(collinear_points(system, theta)[1][1:].min())


def allowed_range(system: System, energy: float, theta: float = 0.0) -> tuple[float, float]:
    """The ends of the inner region along y = 0."""
    if energy >= escape_energy(system, theta):
        raise InputError(
            f"at energy {energy:g} the inner region is open at L2 (above {escape_energy(system, theta):.6g})"
        )
    _, right, left = collinear_points(system, theta)[0]
    brackets = [(left, -system.mu2 - 1e-12), (system.mu1 + 1e-12, right)]
    low, high = (brentq(lambda x: system.potential(x, 0.0, theta) - energy, *bracket) for bracket in brackets)
    return low, high


def inner_volume(system: System, energy: float, theta: float = 0.0) -> float:
    """∫d²r d²p below `energy`, which is 2π ∫(E - V) d²r: a midpoint rule in elliptic coordinates.

    Their Jacobian cancels the poles at the stars. Each ray counts up to its first forbidden point.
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


def adiabatic_energy(system: System, energy: float, thetas: ArrayLike) -> np.ndarray:
    """E(θ) that holds the inner volume at its value for `energy` and θ = 0 (Appendix E)."""
    volume = inner_volume(system, energy)

    def solve(theta: float) -> float:
        top = escape_energy(system, theta) - 1e-9
        if inner_volume(system, top, theta) < volume:
            raise InputError(
                f"followed adiabatically from energy {energy:g}, the region opens at θ = {theta:.3g}"
            )
        bottom = 4 * energy * float(system.R(theta) / system.R(0)) ** 2
        return brentq(lambda E: inner_volume(system, E, theta) - volume, bottom, top, xtol=1e-8)

    return np.array([solve(theta) for theta in np.atleast_1d(thetas)])
