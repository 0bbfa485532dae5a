"""The phase portraits round a cycle, in which each extremum keeps its name from one phase to the next."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from hillseq.core import Motion
from hillseq.separatrices._mesh import Mesh, Side
from hillseq.separatrices._portrait import Family, Portrait

_ROUGH_ENERGIES = 64


class Frame(NamedTuple):
    """What is kept of a portrait. Its families have the lasting names of their extrema."""

    families: list[Family]
    extrema: frozenset[int]
    energies: list[np.ndarray]  # of each family, at evenly spaced areas
    walls: dict[Side, float]  # the least energy along each wall of the box

    def rough_energy(self, family: int, area: float) -> float:
        low, high = self.families[family].areas
        place = (area - low) / max(high - low, 1) * (_ROUGH_ENERGIES - 1)
        return float(self.energies[family][min(max(math.ceil(place), 0), _ROUGH_ENERGIES - 1)])


def _named(
    lobes: dict[tuple[int, int], np.ndarray], before: np.ndarray, unused: Iterator[int]
) -> dict[int, int]:
    """Give each extremum the name of the earlier one of its kind whose lobe overlaps its own the most.

    `before` has the earlier name at each vertex, or -1, for minima and for maxima.
    """
    overlaps = [
        (cells, extremum, name - 1)
        for (extremum, end), vertices in lobes.items()
        for name, cells in enumerate(np.bincount(before[end, vertices] + 1).tolist())
        if name and cells
    ]
    names: dict[int, int] = {}
    for _, extremum, name in sorted(overlaps, reverse=True):
        if extremum not in names and name not in names.values():
            names[extremum] = name
    return names | {extremum: next(unused) for extremum, _ in lobes if extremum not in names}


def frames_of(motion: Motion, mesh: Mesh, sign: int, steps: int) -> Iterator[Frame]:
    """Yield the frames of `sign`·H at the ends of so many equal steps round the cycle."""
    before, unused = np.full((2, len(mesh.rim)), -1), count()
    for step in range(steps + 1):
        theta = motion.theta0 + 2 * math.pi * (step % steps) / steps
        energies = sign * mesh.energies(replace(motion, theta0=theta))
        portrait = Portrait(mesh, energies)
        names = _named(lobes := portrait.lobes(), before, unused)
        before[:] = -1
        for (extremum, end), vertices in lobes.items():
            before[end, vertices] = names[extremum]
        yield Frame(
            [own._replace(below=frozenset(map(names.__getitem__, own.below))) for own in portrait.families],
            frozenset(names.values()),
            portrait.rough_energies(_ROUGH_ENERGIES),
            {wall: float(np.fmin.reduce(energies[row], initial=np.inf)) for wall, row in mesh.walls.items()},
        )
