"""Lyapunov exponents and SALI from the variational equations, and grids of starts to map them on."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from scipy import ndimage

from hillseq.dynamics.orbits import Status
from hillseq.errors import InputError
from hillseq.flows._following import STATE, Flow
from hillseq.flows._launching import place_of, ranges_by_place
from hillseq.flows._observing import Observer
from hillseq.progress import Progress

_GUESSES, _NEWTON_STEPS = 5, 40
_SURVEY, _WIDENINGS = (
    48,
    4,
)  # the side of the coarse grid that finds a map's ranges; how often they may double


def indicators(flow: Flow, states: Any, duration: float) -> pd.DataFrame:
    """Return each state with the largest Lyapunov exponent and the SALI of its orbit, and its status.

    SALI is the smaller of |u + v| and |u - v|, for two unit tangent vectors that start at right angles
    (Skokos, 2001). Both indicators are missing for an orbit that ended early.
    """
    if not 0 < duration < math.inf:
        raise InputError(f"the duration must be positive and finite, not {duration}")
    states = flow.checked(states, flow.observer(tangents=2))
    first = np.sqrt(np.arange(2.0, 2 + states.shape[1]))  # no symmetry of a system keeps such a vector
    first /= math.hypot(*first)
    pair = np.array([first, np.roll(first, len(first) // 2) * np.repeat([1, -1], len(first) // 2)])
    found = flow.linearised(states, np.tile(pair, (len(states), 1, 1)), duration, Progress("tangents"))
    with np.errstate(all="ignore"):
        lengths = np.linalg.norm(found.vectors, axis=2)
        growth = (np.log(lengths) + found.exponents * math.log(2)).max(axis=1)
        u, v = (found.vectors / lengths[..., None]).transpose(1, 0, 2)
    sali = np.minimum(np.linalg.norm(u + v, axis=1), np.linalg.norm(u - v, axis=1))
    table = pd.DataFrame(states, columns=list(flow.system.columns))
    for name, values in {"lyapunov": growth / duration, "sali": sali}.items():
        table[name] = pd.Series(values, dtype="Float64").where(found.status == Status.FINISHED)
    return table.assign(status=[Status(code).name.lower() for code in found.status])


def _solved(
    observer: Observer, states: np.ndarray, pair: list[int], energy: float
) -> tuple[np.ndarray, np.ndarray]:
    """Adjust one conjugate `pair` until the states cross the section upward at this energy. Tell which do."""
    (q, p), states, change = pair, states.copy(), np.zeros((len(states), 2))
    with np.errstate(all="ignore"):
        for _ in range(_NEWTON_STEPS):
            seen = observer(states)
            excess, slope, normal = seen.energy - energy, seen.gradient, seen.level_gradient
            newton = (
                np.column_stack(
                    [
                        slope[:, p] * seen.level - normal[:, p] * excess,
                        normal[:, q] * excess - slope[:, q] * seen.level,
                    ]
                )
                / (slope[:, q] * normal[:, p] - slope[:, p] * normal[:, q])[:, None]
            )
            valid = seen.finite[:, None]
            states[:, pair] += np.where(valid, newton, -change / 2)  # outside the domain, go half way back
            change = np.where(valid, newton, change / 2)
        settled = abs(change).max(axis=1) <= 1e-9 * abs(states[:, pair]).max(axis=1)
        return states, seen.finite & settled & seen.counts & ((normal * seen.flow).sum(axis=1) > 0)


class SectionGrid:
    """Starts that differ from a reference orbit's in two variables, which span the `plane`.

    They lie on the section and the orbit's energy surface, for which one other conjugate pair is solved. If
    the section depends on no such pair, as with one degree of freedom, the other variables are left alone.
    """

    def __init__(self, flow: Flow, state: Any, duration: float, plane: Any) -> None:
        self._flow, self._observer = flow, flow.observer()
        if len(start := flow.checked(state, self._observer)) != 1:
            raise InputError("a map is drawn round one state")
        self._energy, freedoms = self._observer.energy(start)[0], start.size // 2
        orbit = flow.follow(start, duration, times=np.linspace(0, duration, 1000))
        on_section = flow.wrapped(orbit.crossings[:, STATE])
        self.plane, self._ranges = self._chosen(plane)
        normals = self._observer(np.vstack([start, on_section])).level_gradient
        free = [[q, q + freedoms] for q in range(freedoms) if not {q, q + freedoms} & set(self.plane)]
        self._pair = next((pair for pair in free if normals[:, pair].any()), None)
        if not self._pair:
            path = orbit.samples[0, :, STATE]
            self._met, self._guesses = flow.wrapped(path[np.isfinite(path).all(axis=1)]), start
        elif len(on_section):
            self._met, spread = on_section, np.argsort(on_section[:, self._pair[1]])
            self._guesses = np.tile(on_section[0], (_GUESSES, 1))
            picked = spread[np.linspace(len(spread) - 1, 0, _GUESSES).astype(int)]
            self._guesses[:, self._pair] = on_section[picked][:, self._pair]
        else:
            raise InputError(f"the orbit from that state does not cross the section by t = {duration:g}")

    def _chosen(self, plane: Any) -> tuple[list[int], dict[int, tuple[float, float]]]:
        if plane is None:
            return self._flow.system._plane(), {}
        places = [place_of(self._flow, name) for name in plane]
        if len(places) != 2 or places[0] == places[1]:
            raise InputError("a map's plane has two different variables")
        return places, ranges_by_place(self._flow, plane) if isinstance(plane, Mapping) else {}

    def starts(self, resolution: int) -> np.ndarray:
        """Return those points of an even grid in the plane at which an orbit can start."""
        box = (
            np.transpose([self._ranges[place] for place in self.plane]) if self._ranges else self._surveyed()
        )
        states, allowed = self._grid(box, resolution)
        if not allowed.any():
            raise InputError("no point of the map lies on the energy surface; change its ranges")
        return states[allowed]

    def _grid(self, box: np.ndarray, resolution: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the state at the centre of each cell in a box, and whether an orbit can start there."""
        centres = box[0] + np.outer((np.arange(resolution) + 0.5) / resolution, box[1] - box[0])
        points = np.stack(np.meshgrid(*centres.T), axis=-1)
        states = np.empty((resolution, resolution, self._guesses.shape[1]))
        allowed = np.zeros((resolution, resolution), bool)
        for guess in self._guesses:
            left = ~allowed
            trials = np.tile(guess, (left.sum(), 1))
            trials[:, self.plane] = points[left]
            if self._pair:
                states[left], allowed[left] = _solved(self._observer, trials, self._pair, self._energy)
            else:
                states[left], allowed[left] = trials, self._observer(trials).finite
        return states, allowed

    def _surveyed(self) -> np.ndarray:
        """Return the corners of a box round the allowed patches of the plane that the reference orbit meets.

        If those have no end, the box lies round the orbit itself.
        """
        met = self._met[:, self.plane]
        middle, reach = (met.max(axis=0) + met.min(axis=0)) / 2, np.ptp(met, axis=0) / 2
        reach = np.maximum(reach, 0.1 * (abs(self._met).max() or 1))
        box = close = middle + np.outer([-1, 1], 1.5 * reach)
        turns = np.isin(self.plane, self._flow.angles)
        for _ in range(_WIDENINGS if self._pair else 0):
            box = np.where(turns, [[-math.pi], [math.pi]], middle + 2 * (box - middle))
            cell, (states, allowed) = (box[1] - box[0]) / _SURVEY, self._grid(box, _SURVEY)
            patches, _ = ndimage.label(allowed)
            column, row = ((met - box[0]) // cell).astype(int).clip(0, _SURVEY - 1).T
            inside = np.vstack([met, states[allowed & np.isin(patches, patches[row, column])][:, self.plane]])
            tight = np.array([inside.min(axis=0) - cell, inside.max(axis=0) + cell])
            if (turns | ((tight[0] > box[0]) & (tight[1] < box[1]))).all():
                return tight.clip(*box)
        return np.where(turns, close.clip(-math.pi, math.pi), close)


def map_of_chaos(flow: Flow, state: Any, plane: Any, resolution: int, duration: float) -> pd.DataFrame:
    """Return the `indicators` on a `SectionGrid`, with the plane's two variables as the first columns."""
    if not (2 <= resolution <= 2000 and 0 < duration < math.inf):
        raise InputError("the resolution must be from 2 to 2000, and the duration positive and finite")
    grid = SectionGrid(flow, state, duration, plane)
    table = indicators(flow, grid.starts(resolution), duration)
    return table[list(dict.fromkeys([*table.columns[grid.plane], *table.columns]))]
