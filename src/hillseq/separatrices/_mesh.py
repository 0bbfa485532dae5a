"""An even mesh over a box in the phase plane, and areas on it that are finer than its cells."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hillseq.core import Motion

_STEPS = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)]  # along each axis, and the triangles' diagonal
_BISECTIONS = 40

Side = tuple[int, int]
"""A side of the box: its axis, and 0 for the lower or 1 for the upper."""


@dataclass(frozen=True)
class Mesh:
    """The centres of `side` cells along each axis. A rim of further cells lies beyond the box's walls."""

    low: np.ndarray
    high: np.ndarray
    angle: int | None  # the axis that is periodic
    side: int
    poles: frozenset[Side] = frozenset()  # the sides that lie on the edge of the formulas' domain

    @cached_property
    def _indices(self) -> np.ndarray:
        """The row and the column of each vertex. Those of the rim are -1 and `side`."""
        ranges = [
            np.arange(self.side) if axis == self.angle else np.arange(-1, self.side + 1) for axis in (0, 1)
        ]
        return np.stack(np.meshgrid(*ranges, indexing="ij"), axis=-1)

    @cached_property
    def _points(self) -> np.ndarray:
        return self.low + (self.high - self.low) * (self._indices.reshape(-1, 2) + 0.5) / self.side

    def _row(self, axis: int, index: int) -> np.ndarray:
        return np.asarray(self._indices[..., axis].ravel() == index)

    @cached_property
    def walls(self) -> dict[Side, np.ndarray]:
        """Mark the last vertices before each side that cuts the phase plane off."""
        sides = {(axis, end) for axis in (0, 1) if axis != self.angle for end in (0, 1)} - self.poles
        return {(axis, end): self._row(axis, end * (self.side - 1)) for axis, end in sorted(sides)}

    def trimmed(self, motion: Motion) -> "Mesh":
        """Move each wall that lies beyond a straight edge of the domain onto it, so that no cell is cut."""
        is_real, corners, poles = (
            np.isfinite(self.energies(motion)),
            np.array([self.low, self.high]),
            set(self.poles),
        )
        for (axis, end), wall in self.walls.items():
            last = (np.min, np.max)[end](self._indices[..., axis].ravel()[is_real], initial=self.side // 2)
            row = self._row(axis, last) & ~self.rim
            if is_real[wall].any() or not is_real[row].all():
                continue
            inside, outside = self._points[row][:1], self._points[wall & ~self.rim][:1]
            for _ in range(_BISECTIONS):
                middle = (inside + outside) / 2
                inside, outside = (
                    (middle, outside)
                    if np.isfinite(motion.observer().energy(middle))[0]
                    else (inside, middle)
                )
            corners[end, axis] = inside[0, axis]
            poles.add((axis, end))
        return replace(self, low=corners[0], high=corners[1], poles=frozenset(poles))

    @cached_property
    def rim(self) -> np.ndarray:
        return np.asarray(((self._indices < 0) | (self._indices == self.side)).any(axis=-1).ravel())

    @cached_property
    def neighbours(self) -> np.ndarray:
        """Six vertices round each. A vertex of the rim stands for those that it lacks."""
        shape = self._indices.shape[:2]
        own, columns = np.indices(shape).reshape(2, -1), []
        for step in _STEPS:
            moved = own + np.array(step)[:, None]
            if self.angle is not None:
                moved[self.angle] %= self.side
            exists = ((moved >= 0) & (moved < np.array(shape)[:, None])).all(axis=0)
            columns.append(np.ravel_multi_index(tuple(np.where(exists, moved, own)), shape))
        return np.column_stack(columns)

    def energies(self, motion: Motion) -> np.ndarray:
        """Return H at each vertex; NaN on the rim, and outside the domain of the formulas."""
        with np.errstate(all="ignore"):
            energies = motion.observer().energy(self._points)
        return np.where(np.isfinite(energies) & ~self.rim, energies, np.nan)

    def slopes(self, heights: np.ndarray, vertices: np.ndarray) -> np.ndarray:
        """Return the change of height per cell along both axes."""
        around = heights[self.neighbours[vertices, :4]]
        return (around[..., ::2] - around[..., 1::2]) / 2

    def area(self, heights: np.ndarray, inside: np.ndarray, level: float) -> float:
        """Return the area within the contour of a `level`, in cells, given the vertices that lie `inside` it.

        Each edge that the contour cuts adds what linear interpolation gives. The two axes share that by the
        contour's direction, so the error is of second order in the cell.
        """
        is_real = np.isfinite(heights)
        area = float(np.count_nonzero(inside & is_real))
        for axis in (0, 1):
            ahead = self.neighbours[:, 2 * axis]
            cut = np.flatnonzero(inside != inside[ahead])
            inner, outer = np.where(inside[cut], [cut, ahead[cut]], [ahead[cut], cut])
            along = heights[outer] - heights[inner]
            across = (self.slopes(heights, inner) + self.slopes(heights, outer))[:, 1 - axis] / 2
            with np.errstate(all="ignore"):
                share = (level - heights[inner]) / along - 0.5
                area += np.nansum(share * along**2 / (along**2 + across**2))
        return area

    def saddle_level(self, heights: np.ndarray, vertex: int) -> float:
        """Return the height of the saddle beside a vertex, from the quadratic through its neighbours."""
        around, slope = (
            heights[self.neighbours[vertex]] - heights[vertex],
            self.slopes(heights, np.array(vertex)),
        )
        first, second, diagonal = around[::2] + around[1::2]
        mixed = (diagonal - first - second) / 2
        with np.errstate(all="ignore"):
            shift = np.array([mixed * slope[1] - second * slope[0], mixed * slope[0] - first * slope[1]])
            shift /= first * second - mixed * mixed
        return float(heights[vertex] + ((slope * shift).sum() / 2 if abs(shift).max() < 2 else 0))
