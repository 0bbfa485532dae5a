"""The energy that a slow cycle gives to the sea, from frozen orbits alone, by capture into the oval's island.

This adapts the theory of Gelfreich, Rom-Kedar and Turaev (arXiv:1305.2624). An orbit's energy obeys
dE/dK = ⟨f⟩, where the mean is over the sea if it is chaotic, and over its torus if it is trapped. A torus
keeps the area that it encloses, and dissolves into the sea once the island's edge has shrunk past it. So at
θ = 0 the sea at one energy is linked to those tori, of higher energy, that dissolve into it on the way to π.
By Liouville's theorem the way back deals the sea's orbits out among them, in proportion to their volumes.

Only this one island is taken into account, and its edge is that of orbits which stay trapped for a set time.
"""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hillseq._portable import cos_sin
from hillseq.dynamics import microcanonical_states
from hillseq.dynamics.adiabatic import adiabatic_energy, inner_volume, inverse_temperature
from hillseq.dynamics.chaos import chaos_indicator, chaos_threshold
from hillseq.dynamics.system import System
from hillseq.extensions.islands import rings

_GRID, _REACH = 7, 0.2  # values of K and of E, and how far the energies lie from the adiabatic one
_INNERMOST = 1.5  # area of the smallest torus that rings the whole island, and not one of its three centres
_STEPS = 40  # in K, from θ = 0 to π

Surface = Callable[..., np.ndarray]


class FrozenMeans(NamedTuple):
    """What the theory needs to know of the frozen system, as functions of K, E/K, and a torus's area."""

    sea_f: Surface
    edge: Surface  # the area of the island's outermost torus
    torus_f: Surface
    return_time: Surface
    sea_states: float  # the density of states of the open sea, at θ = 0 and the starting energy


def _fitted(rows: np.ndarray, degree: int) -> Surface:
    """Fit the last column of `rows` by a polynomial in the others, and return that function."""
    centre, scale = rows[:, :-1].mean(axis=0), rows[:, :-1].std(axis=0)
    powers = [p for p in product(range(degree + 1), repeat=len(centre)) if sum(p) <= degree]

    def terms(*arguments: np.ndarray) -> np.ndarray:
        scaled = (np.stack(np.broadcast_arrays(*arguments), axis=-1) - centre) / scale
        each = np.polynomial.polynomial.polyvander(scaled, degree)
        return each[..., np.arange(len(centre)), powers].prod(axis=-1)

    coefficients = np.linalg.lstsq(terms(*rows[:, :-1].T), rows[:, -1])[0]
    return lambda *arguments: terms(*arguments) @ coefficients


def _crossing(
    system: System, energy: float, theta: float, share: np.ndarray, angle: np.ndarray
) -> np.ndarray:
    """Return states on x = 0, a `share` of the way to the lowest allowed y, at an `angle` to the x axis."""
    far = -(system.g ** (1 / 3))
    y = share * round(brentq(lambda y: system.potential(0, y, theta) - energy, far, 0), 6)
    speed = np.sqrt(2 * (energy - system.potential(0, y, theta)))
    return np.column_stack([0 * y, y, *(speed * cos_sin(angle))])


def _sea_states(system: System, energy: float, duration: float, size: int, rng: np.random.Generator) -> float:
    states = microcanonical_states(system, energy, 0.0, size, rng)
    exponents = chaos_indicator(system, states, duration=duration)
    in_sea = (exponents > chaos_threshold(exponents)) & ~rings(system, states, duration).trapped
    return in_sea.mean() * inner_volume(system, energy) * inverse_temperature(system, energy)


def frozen_means(
    system: System, energy: float, duration: float, size: int, rng: np.random.Generator
) -> FrozenMeans:
    """Measure the `FrozenMeans` on a grid of K and E, with `size` orbits across the island at each point.

    An orbit counts as part of the island if it stays trapped for this `duration`.
    """
    Ks = np.linspace(system.K(0), system.K(np.pi), _GRID)
    thetas = np.arccos(np.clip((1 / Ks - 1) / system.eps, -1, 1)).round(6)  # the same on any machine
    across, angles = np.sqrt(np.linspace(0.55, 0.995, size)), np.linspace(-1.5, 1.5, max(4, size // 3))
    sea, edge, tori = [], [], []
    for K, theta, adiabatic in zip(Ks, thetas, adiabatic_energy(system, energy, thetas), strict=True):
        for E in adiabatic * (1 + np.linspace(-_REACH, _REACH, _GRID)):
            found = rings(system, _crossing(system, E, theta, across, 0 * across), duration, theta)
            areas, f, T = (column[found.trapped] for column in (found.area, found.mean_f, found.return_time))
            edge.append((K, E / K, np.sort(areas)[-max(1, size // 16) :].mean()))
            tori += [(K, E / K, *torus) for torus in zip(areas, f, T, strict=True) if torus[0] > _INNERMOST]
            outside = rings(system, _crossing(system, E, theta, 0.995 + 0 * angles, angles), duration, theta)
            sea.append((K, E / K, np.median(outside.mean_f)))
    torus_f, return_time = (_fitted(np.array(tori)[:, [0, 1, 2, last]], 3) for last in (3, 4))
    states = _sea_states(system, energy, duration, 20 * size, rng)
    return FrozenMeans(_fitted(np.array(sea), 2), _fitted(np.array(edge), 3), torus_f, return_time, states)


def _followed(E: np.ndarray, Ks: np.ndarray, slope: Callable[[float, np.ndarray], np.ndarray]) -> np.ndarray:
    """Integrate dE/dK = slope(K, E) through the values `Ks`, by the midpoint rule."""
    for K, step in zip(Ks[:-1], np.diff(Ks), strict=True):
        E = E + step * slope(K + step / 2, E + step / 2 * slope(K, E))
    return E


def captured(means: FrozenMeans, energy: float, first_K: float, last_K: float) -> dict[str, float]:
    """Predict a slow cycle of the open sea: the share that ends `trapped`, and the moments of ΔE/|E|."""
    gain, area = np.meshgrid(np.linspace(-0.1, 0.3, 161), np.linspace(0.05, 12, 120), sparse=True)
    start, Ks = energy + abs(energy) * gain + 0 * area, np.linspace(first_K, last_K, _STEPS + 1)
    dissolved = np.zeros(start.shape, bool)

    def outward(K: float, E: np.ndarray) -> np.ndarray:
        dissolved[area > means.edge(K, E / K)] = True
        return np.where(dissolved, means.sea_f(K, E / K), means.torus_f(K, E / K, area))

    linked_to = _followed(_followed(start, Ks, outward), Ks[::-1], lambda K, E: means.sea_f(K, E / K))
    linked = dissolved & (area < means.edge(first_K, start / first_K))
    blur = 0.01  # the width, in |E|, of the window that stands for a delta function of the sea's energy
    window = np.maximum(1 - abs((linked_to - energy) / energy) / blur, 0) / blur
    cell = np.diff(gain[0])[0] * np.diff(area[:, 0])[0]
    states = linked * window * cell * means.return_time(first_K, start / first_K, area)
    weights = states / (means.sea_states + states.sum())
    return {"trapped": weights.sum(), "mean": (weights * gain).sum(), "square": (weights * gain**2).sum()}
