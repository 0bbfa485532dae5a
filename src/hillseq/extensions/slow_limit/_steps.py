"""The steps of a trapped orbit's action as chains of resonance islands pass it, and those chains' areas.

The orbits ring the oval's island on the section x = 0, and are driven from θ = π to 2π. A larger g, at the
same E/g, weakens the Coriolis and centrifugal forces, which alone spoil the integrability of two centres.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import STATE, Column
from hillseq.dynamics.system import System

_GS = (25, 100, 400, 1600, 25_000_000)  # the last is the control, in which the chains have all but closed
_RESONANCES = {"1": 1.0, "2/3": 2 / 3}
_ENERGY, _SLOWDOWN, _PHASES = -42.0, 4096, 128  # at g = 25. The sea has about that energy at θ = π
_DEPTHS = 0.88, 0.93  # of the starts on the y axis, as parts of the way to the lowest allowed y
_READING, _SCAN, _SCANNED = 120.0, 400.0, np.linspace(0.62, 0.97, 300)  # two durations, and depths
_LEAST_ROTATION = 0.4  # rotation numbers are taken between this and 1.4
_STEADY = 1e-3  # the most by which the rotation numbers of a ring's two halves differ
_LOCKED, _BESIDE = 0.001, 0.1  # distances of a rotation number from a resonance


class _Ring(NamedTuple):
    """The area in (y, p_y) that a frozen orbit encloses, in the units of g = 25, and its rotation number."""

    area: float
    rotation: float


def _speed_up(system: System) -> float:
    return math.sqrt(system.g / 25)


def _on_the_axis(system: System, energy: float, theta: float, depths: np.ndarray) -> np.ndarray:
    """Return states that cross x = 0 at right angles."""
    y = depths * round(brentq(lambda y: system.potential(0, y, theta) - energy, -2, 0), 6)
    return np.column_stack([0 * y, y, np.sqrt(2 * (energy - system.potential(0, y, theta))), 0 * y])


def _ring(y: np.ndarray, py: np.ndarray) -> _Ring:
    """Describe an orbit's crossings; NaN unless it turns steadily round the origin."""
    if len(y) < 100:
        return _Ring(np.nan, np.nan)
    angles = np.arctan2(py / abs(py).max(), y / abs(y).max())
    turns = (-np.diff(angles) / (2 * np.pi) - _LEAST_ROTATION) % 1 + _LEAST_ROTATION
    early, late = (np.average(half, weights=np.hanning(len(half))) for half in np.array_split(turns, 2))
    if abs(early - late) > _STEADY:
        return _Ring(np.nan, np.nan)
    y, py = y[order := np.argsort(angles)], py[order]
    return _Ring(abs(y @ np.roll(py, 1) - py @ np.roll(y, 1)) / 2, (early + late) / 2)


def _rings(system: System, states: np.ndarray, theta: float, duration: float) -> pd.DataFrame:
    scale = _speed_up(system)
    orbits = integrate(
        system, states, duration / scale, theta0=theta, frozen=True, section="x_up", signal=False
    )
    each = np.split(orbits.crossings, np.searchsorted(orbits.trajectory, np.arange(1, len(states))))
    return pd.DataFrame([_ring(own[:, Column.y], own[:, Column.vy] / scale) for own in each])


def _beside(rings: pd.DataFrame, resonance: float) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the rings just outside a resonance, whose rotation number is larger, and those just inside."""
    offsets = rings.rotation - resonance
    return rings[offsets.between(_LOCKED, _BESIDE)], rings[offsets.between(-_BESIDE, -_LOCKED)]


def chain_area(system: System, energy: float, theta: float, resonance: float) -> float:
    """Return the area between the last frozen ring inside a resonance and the first one outside it."""
    rings = _rings(system, _on_the_axis(system, energy, theta, _SCANNED), theta, _SCAN)
    is_nested = rings.area >= rings.area.cummax()  # an orbit in some chain seems to enclose too little
    outside, inside = _beside(rings[is_nested], resonance)
    if not len(inside := inside[inside.index < outside.index.min()]):
        return np.nan
    spacing = inside.area.diff().tail(5).median()  # what the scan would find without any chain
    return float(outside.area.iloc[0] - inside.area.iloc[-1] - spacing)


def driven_rings(g: float, size: int) -> pd.DataFrame:
    """Drive some orbits, and return the `area` and `rotation` that each has if it is frozen on the way."""
    system = System(g=g, rate=_speed_up(System(g=g)) / _SLOWDOWN)
    starts = _on_the_axis(system, _ENERGY * g / 25, np.pi, np.linspace(*_DEPTHS[::-1], size))
    phases = np.linspace(0, np.pi, _PHASES + 1)
    times = phases / system.rate
    samples = integrate(system, starts, times[-1], theta0=np.pi, times=times, section=None).samples
    readings = [
        _rings(system, own[:, STATE], theta, _READING).assign(theta=theta, E=own[:, Column.E])
        for theta, own in zip(np.pi + phases, samples.swapaxes(0, 1), strict=True)
    ]
    return pd.concat(readings).rename_axis("orbit").reset_index().assign(g=g)


def _steps(rings: pd.DataFrame) -> Iterator[dict]:
    """Yield each passage of a resonance. An orbit that the chain captures, or the sea, has none."""
    for (g, orbit), own in rings.groupby(["g", "orbit"]):
        for name, resonance in _RESONANCES.items():
            before, after = _beside(own, resonance)
            if len(before) and len(after := after[after.theta > before.theta.max()]):
                last, first = before.iloc[-1], after.iloc[0]
                theta, energy = (round((last[key] + first[key]) / 2, 4) for key in ("theta", "E"))
                passage = {"g": g, "orbit": orbit, "resonance": name, "theta_over_pi": theta / np.pi}
                step = before.area.tail(3).median() - after.area.head(3).median()
                yield passage | {"step": step, "chain": chain_area(System(g=g), energy, theta, resonance)}


def rings_and_steps(size: int, gs: tuple[float, ...] = _GS) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the `driven_rings` at each g, and each `step` of their areas beside the frozen `chain`'s."""
    rings = pd.concat([driven_rings(g, size) for g in gs], ignore_index=True)
    columns = ["g", "orbit", "resonance", "theta_over_pi", "step", "chain"]
    return rings, pd.DataFrame(_steps(rings), columns=columns)
