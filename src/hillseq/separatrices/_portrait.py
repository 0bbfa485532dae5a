"""A frozen phase portrait as families of closed contours, which meet at separatrices (its Reeb graph)."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from hillseq.separatrices._contour_tree import contour_tree
from hillseq.separatrices._mesh import Mesh

_SMALLEST_LOBE = 12  # cells; a smaller one may be the mesh's own, and counts as part of its surroundings
LOWER, UPPER = 0, 1


class Family(NamedTuple):
    """The contours between two nodes, each of which is a separatrix or an extremum.

    A contour is known by the area on its lower side, which grows with its energy. Each pair is indexed by
    the family's end, `LOWER` or `UPPER`.
    """

    below: frozenset[int]  # the extrema on that side
    nodes: tuple[int, int]
    areas: tuple[float, float]
    energies: tuple[float, float]


def _closed(mesh: Mesh, energies: np.ndarray) -> np.ndarray:
    """Fill in the missing energies, so that every contour closes.

    Beyond a wall of the box the height is infinite. The edge of a domain, such as a pole of a sphere, is one
    point of phase space, and gets the mean of the energies along it.
    """
    missing, heights = np.flatnonzero(np.isnan(energies)), energies.copy()
    beside = mesh.neighbours[missing]
    is_missing = np.isnan(energies[beside])
    rows, columns = np.nonzero(is_missing)[0], np.searchsorted(missing, beside[is_missing])
    count, patch = connected_components(coo_array((np.ones(len(rows)), (rows, columns)), (len(missing),) * 2))
    at_a_wall = np.any([np.zeros_like(mesh.rim), *mesh.walls.values()], axis=0)
    for own in (patch == number for number in range(count)):
        is_wall = (mesh.rim[missing[own], None] & ~is_missing[own] & at_a_wall[beside[own]]).any()
        heights[missing[own]] = np.inf if is_wall else np.nanmean(energies[beside[own]])
    return heights


class Portrait:
    """The `families` of contours of some `energies` on a mesh.

    Nodes are places in the order of the contour tree. Each extremum has a *lobe*, the family that ends in it.
    """

    def __init__(self, mesh: Mesh, energies: np.ndarray) -> None:
        self._mesh, self._energies, heights = mesh, energies, _closed(mesh, energies)
        vertices, self._parent, self._size = contour_tree(heights, mesh.neighbours)
        self._vertices, self._heights, self._place = vertices, heights[vertices], np.empty_like(vertices)
        self._place[vertices] = np.arange(len(vertices))
        counted = np.append(0, np.cumsum(np.isfinite(energies[vertices])))
        self._total, cells = float(counted[-1]), counted[np.arange(len(vertices)) + self._size] - counted[:-1]
        is_large = np.minimum(cells, self._total - cells) > _SMALLEST_LOBE
        self._chains = self._monotonic_chains(np.flatnonzero(is_large))
        ends = [node for chain in self._chains for node in (int(self._parent[chain[0]]), int(chain[-1]))]
        self.extrema = sorted(node for node in set(ends) if ends.count(node) == 1)
        outer = {
            int(chain[0]): self._area_within(chain[0], self._level(self._parent[chain[0]]))
            for chain in self._chains
        }
        self.families = [self._family(chain, outer) for chain in self._chains]

    def _is_rising(self, places: np.ndarray) -> np.ndarray:
        """Tell whether the height rises toward the root. Equal heights go by the vertex, as in the tree."""
        parents = self._parent[places]
        own, theirs = self._heights[places], self._heights[parents]
        return np.where(own == theirs, self._vertices[parents] > self._vertices[places], theirs > own)

    def _monotonic_chains(self, places: np.ndarray) -> list[np.ndarray]:
        """Cut a part of the tree where it forks or turns. Each chain leads away from the root."""
        parents, rising = self._parent[places], self._is_rising(places)
        goes_on = (parents[1:] == places[:-1]) & (np.bincount(parents)[parents[1:]] == 1)
        return np.split(places, 1 + np.flatnonzero(~goes_on | (rising[1:] != rising[:-1])))

    def _level(self, node: int) -> float:
        if node in self.extrema or np.isnan(self._energies[self._vertices[node]]):
            return float(self._heights[node])
        return self._mesh.saddle_level(self._energies, self._vertices[node])

    def _subtree(self, place: int) -> np.ndarray:
        return np.asarray((place <= self._place) & (self._place < place + self._size[place]))

    def _area_within(self, place: int, level: float) -> float:
        return self._mesh.area(self._energies, self._subtree(place), level)

    def _family(self, chain: np.ndarray, outer: dict[int, float]) -> Family:
        first, last, node = int(chain[0]), int(chain[-1]), int(self._parent[chain[0]])
        inside = frozenset(own for own in self.extrema if first <= own < first + self._size[first])
        least = sum(area for child, area in outer.items() if self._parent[child] == last)
        most, levels = (
            self._total if node in self.extrema else outer[first],
            (self._level(last), self._level(node)),
        )
        if self._is_rising(chain[:1])[0]:
            return Family(inside, (last, node), (least, most), levels)
        outside = frozenset(self.extrema) - inside
        return Family(outside, (node, last), (self._total - most, self._total - least), levels[::-1])

    def area(self, family: int, energy: float) -> float:
        """Return the area on the lower side of a family's contour of this energy."""
        chain, sign = self._chains[family], 1 if self._is_rising(self._chains[family][:1])[0] else -1
        first_inside = min(int(np.searchsorted(-sign * self._heights[chain], -sign * energy)), len(chain) - 1)
        within = self._area_within(chain[first_inside], energy)
        return within if sign > 0 else self._total - within

    def lobes(self) -> dict[tuple[int, int], np.ndarray]:
        """Return the vertices of each lobe, by its extremum and by the end at which the lobe has that."""
        return {
            (node, end): self._vertices[chain]
            for chain, family in zip(self._chains, self.families, strict=True)
            for end, node in enumerate(family.nodes)
            if node in self.extrema
        }

    def rough_energies(self, count: int) -> list[np.ndarray]:
        """Return each family's energies at `count` areas that are evenly spaced from end to end."""
        places = (chain[np.linspace(0, len(chain) - 1, count).astype(int)] for chain in self._chains)
        return [np.sort(self._heights[own]) for own in places]
