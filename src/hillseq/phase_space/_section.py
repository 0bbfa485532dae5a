"""The Poincaré section at one energy: grids of starts on it, and the border of its allowed part."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from hillseq.core import STATE, Dynamics, Motion, Observer, Ranges, place_of, ranges_by_place, wrapped
from hillseq.errors import InputError

_GUESSES, _NEWTON_STEPS = 5, 40
_SURVEY = 48  # the side of the coarse grid that finds a map's ranges
_WIDENINGS = 4  # how often those may double
_BORDER_GRID, _BISECTIONS = 96, 8


def plane_places(system: Dynamics, plane: Any) -> tuple[list[int], Ranges]:
    """Return the places of the two variables that `plane` names, or of the usual two, and any ranges."""
    names = [system._ON_THE_SECTION.get(str(name), name) for name in plane or ()]
    places = system._plane() if plane is None else [place_of(system, name) for name in names]
    if len(places) != 2 or places[0] == places[1]:
        raise InputError("the plane of a section has two different variables")
    ranges = dict(zip(names, plane.values(), strict=True)) if isinstance(plane, Mapping) else {}
    return places, ranges_by_place(system, ranges)


def _solved(
    observer: Observer, states: np.ndarray, pair: list[int], energy: float, scales: np.ndarray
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
        settled = (abs(change) <= 1e-9 * np.maximum(abs(states), scales)[:, pair]).all(axis=1)
        return states, seen.finite & settled & seen.counts & ((normal * seen.flow).sum(axis=1) > 0)


class Section:
    """The states that differ from the first of some `references` in two variables, which span the `plane`.

    They lie on the section and on the energy surface, for which one other conjugate `pair` is solved. The
    references are crossings, which serve as guesses. One degree of freedom, or a map, has no such pair.
    """

    def __init__(self, motion: Motion, references: np.ndarray, energy: float, plane: list[int]) -> None:
        self._motion, self._references, self._energy, self.plane = motion, references, energy, plane
        self.pair: list[int] | None = None
        self._scales = motion.scales(references[:1]).state[0]
        if motion.system._HAS_ENERGY:
            self._observer, freedoms = motion.observer(), references.shape[1] // 2
            normals = self._observer(references).level_gradient
            free = [[q, q + freedoms] for q in range(freedoms) if not {q, q + freedoms} & set(plane)]
            self.pair = next((pair for pair in free if normals[:, pair].any()), None)

    def _states_at(self, points: np.ndarray, near: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Solve for the states at these points: from a few references in turn, and then from those `near`."""
        states, allowed = np.tile(self._references[0], (len(points), 1)), np.zeros(len(points), bool)
        states[:, self.plane] = points
        if not self.pair:
            return states, self._observer(states).finite if self._motion.system._HAS_ENERGY else ~allowed
        by_momentum = np.argsort(self._references[:, self.pair[1]])
        few = self._references[by_momentum[np.linspace(len(by_momentum) - 1, 0, _GUESSES).astype(int)]]
        guesses = [*few, near, *(near + (end - near) / 16 for end in few[[0, -1]])]  # near may be outside
        for number, guess in enumerate(guesses):
            if any((guess == earlier).all() for earlier in guesses[:number]):
                continue
            trials = states[left := ~allowed]
            trials[:, self.pair] = np.broadcast_to(guess, states.shape)[left][:, self.pair]
            solved, allowed[left] = _solved(self._observer, trials, self.pair, self._energy, self._scales)
            states[left & allowed] = solved[allowed[left]]
        return states, allowed

    def states(self, grid: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the state at each point of a grid in the plane, and whether an orbit can start there.

        Where the references are no good guesses, the solved points spread to their neighbours.
        """
        points, known = grid.reshape(-1, 2), self._references
        sides = np.ptp(points, axis=0)
        _, closest = KDTree(known[:, self.plane] / sides).query(points / sides)
        states, allowed = self._states_at(points, known[closest])
        states, allowed = states.reshape(*grid.shape[:2], -1), allowed.reshape(grid.shape[:2])
        newest = allowed.copy()
        while (left := ndimage.binary_dilation(newest) & ~allowed).any():
            nearest = ndimage.distance_transform_edt(~newest, return_distances=False, return_indices=True)
            states[left], allowed[left] = self._states_at(grid[left], states[tuple(nearest)][left])
            newest = left & allowed
        return states, allowed

    def line(self, positions: np.ndarray, level: float) -> tuple[np.ndarray, np.ndarray]:
        """Return the `states` at these positions in the plane's first variable, and a level of its second."""
        nearest = abs(positions[:, None] - self._references[:, self.plane[0]]).argmin(axis=1)
        points = np.column_stack([positions, np.full(len(positions), level)])
        return self._states_at(points, self._references[nearest])

    def border(self, box: np.ndarray) -> list[np.ndarray]:
        """Return the curves that bound the allowed part of a box in the plane, each as rows of points."""
        from contourpy import contour_generator

        points = _cell_centres(box, _BORDER_GRID)
        (states, allowed), curves = self.states(points), []
        for line in contour_generator(z=allowed.astype(float), line_type="Separate").lines(0.5):
            # Each vertex lies midway between an allowed point and a forbidden one.
            one, other = (tuple(near(np.asarray(line)).astype(int).T[::-1]) for near in (np.floor, np.ceil))
            inside = np.where(allowed[one][:, None], states[one], states[other])
            outside = np.where(allowed[one][:, None], points[other], points[one])
            for _ in range(_BISECTIONS):
                middle = (inside[:, self.plane] + outside) / 2
                solved, is_inside = self._states_at(middle, inside)
                inside[is_inside], outside[~is_inside] = solved[is_inside], middle[~is_inside]
            curves.append((inside[:, self.plane] + outside) / 2)
        return curves

    def surveyed(self, visited: np.ndarray) -> np.ndarray:
        """Return the corners of a box round the allowed patches of the plane that hold the `visited` states.

        If those have no end, the box lies round the states themselves.
        """
        met = visited[:, self.plane]
        middle, reach = (met.max(axis=0) + met.min(axis=0)) / 2, np.ptp(met, axis=0) / 2
        reach = np.maximum(reach, 0.1 * np.maximum(abs(met).max(axis=0), self._scales[self.plane]))
        box = close = middle + np.outer([-1, 1], 1.5 * reach)
        turns = np.isin(self.plane, self._motion.system._cell)
        for _ in range(_WIDENINGS if self.pair else 0):
            box = np.where(turns, [[-math.pi], [math.pi]], middle + 2 * (box - middle))
            cell, (states, allowed) = (box[1] - box[0]) / _SURVEY, self.states(_cell_centres(box, _SURVEY))
            patches, _ = ndimage.label(allowed)
            column, row = ((met - box[0]) // cell).astype(int).clip(0, _SURVEY - 1).T
            inside = np.vstack([met, states[allowed & np.isin(patches, patches[row, column])][:, self.plane]])
            tight = np.array([inside.min(axis=0) - cell, inside.max(axis=0) + cell])
            if (turns | ((tight[0] > box[0]) & (tight[1] < box[1]))).all():
                return tight.clip(*box)
        return np.where(turns, close.clip(-math.pi, math.pi), close)


def _cell_centres(box: np.ndarray, resolution: int) -> np.ndarray:
    """Return the centres of an even grid of cells in a box, as [row, column, variable]."""
    centres = box[0] + np.outer((np.arange(resolution) + 0.5) / resolution, box[1] - box[0])
    return np.stack(np.meshgrid(*centres.T), axis=-1)


def grid_of_starts(
    motion: Motion, starts: np.ndarray, plane: list[int], ranges: Ranges, resolution: int, duration: float
) -> np.ndarray:
    """Return the allowed points of an even grid on the section, at the energy of the `starts`.

    The orbits of the starts supply the guesses, and show what ranges to take for those that are not given.
    """
    system, energy = motion.system, float(motion.system.energy(starts[0], motion.theta0))
    orbits = motion.follow(starts, duration, times=np.linspace(0, duration, 1000))
    visited = wrapped(orbits.crossings[:, STATE], system._cell)
    section = Section(motion, visited if len(visited) else starts, energy, plane)
    if not section.pair:
        section = Section(motion, starts, energy, plane)
        path = orbits.samples[..., STATE].reshape(-1, starts.shape[1])
        visited = wrapped(path[np.isfinite(path).all(axis=1)], system._cell)
    elif not len(visited):
        raise InputError(f"the orbit from that state does not cross the section by t = {duration:g}")
    ranges = ranges or motion.known_ranges(energy)
    if not ranges.keys() >= set(plane):
        ranges = dict(zip(plane, section.surveyed(visited).T, strict=True)) | ranges
    box = np.transpose([ranges[place] for place in plane])
    states, allowed = section.states(_cell_centres(box, resolution))
    if not allowed.any():
        raise InputError("no point of the map lies on the energy surface; change its ranges")
    return states[allowed]
