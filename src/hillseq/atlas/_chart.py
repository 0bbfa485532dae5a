"""One energy surface as a tree, whose nodes are tori and chaotic seas."""

import numpy as np

from hillseq.atlas._averages import Survey

_TWIG = 4  # orbits: a side branch of so few is the noise of the averages, or an island too small to follow
_SAME_SEA, _APART = -1.0, 1e6  # stand for distances


def _distances(first: Survey, second: Survey) -> np.ndarray:
    """Return the squared distance of each pair of orbits."""
    centre = second.averages.mean(axis=0, dtype=float)
    rows, columns = first.averages - centre, second.averages - centre
    distances = rows @ (-2 * columns.T)
    distances += np.square(columns).sum(axis=1)
    distances += np.square(rows).sum(axis=1, keepdims=True)
    return distances


def _are_apart(orbits: Survey) -> np.ndarray:
    """Tell for each pair of orbits whether their boxes are disjoint, so that they cannot be neighbours."""
    is_above = np.zeros((len(orbits.low),) * 2, bool)
    for low, high in zip(orbits.low.T.copy(), orbits.high.T.copy(), strict=True):
        is_above |= low[:, None] > high
    return is_above | is_above.T


def _shortest_tree(distances: np.ndarray, root: int) -> tuple[np.ndarray, np.ndarray]:
    """Return each point's parent in the minimum spanning tree, and an order that has parents first (Prim)."""
    parents, order = np.full(len(distances), root), [root]
    nearest, is_open = np.full(len(distances), np.inf), np.ones(len(distances), bool)
    while len(order) < len(distances):
        last = order[-1]
        is_open[last], nearest[last] = False, np.inf
        closer = is_open & (distances[last] < nearest)
        nearest[closer], parents[closer] = distances[last, closer], last
        order.append(int(nearest.argmin()))
    return parents, np.array(order)


def subtree_sums(parents: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return the sum of the values at each node and beyond it. The root is 0, and parents come first."""
    sums, above = values.tolist(), parents.tolist()
    for node in range(len(sums) - 1, 0, -1):
        sums[above[node]] += sums[node]
    return np.array(sums)


def _contracted(parents: np.ndarray, is_merged: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Merge some nodes into their parents. Return the new node of each old one, and the new parents."""
    is_kept = ~is_merged | (np.arange(len(parents)) == 0)
    nodes = np.cumsum(is_kept) - 1
    for node in np.flatnonzero(~is_kept):
        nodes[node] = nodes[parents[node]]
    return nodes, nodes[parents[is_kept]]


def _twigs(parents: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Tell which nodes lie on a short side branch. The largest branch at each fork is no side branch."""
    sizes, largest = subtree_sums(parents, counts), np.zeros(len(parents), int)
    for node in 1 + np.argsort(sizes[1:], kind="stable"):
        largest[parents[node]] = node
    is_twig = (sizes <= _TWIG) & (largest[parents] != np.arange(len(parents)))
    for node in range(1, len(parents)):
        is_twig[node] |= is_twig[parents[node]]
    return is_twig


class Chart:
    """The tree of a microcanonical sample of `orbits`, which have `nodes`. Each node has its parent.

    Two chaotic orbits share a sea if they are closer than `reach` times the distance between each one's own
    halves. All other links are those of the shortest tree. A surface in several pieces has several `parts`,
    and the links between them must carry nothing.
    """

    def __init__(self, orbits: Survey, reach: float) -> None:
        distances = _distances(orbits, orbits)
        chaotic = np.ix_(*[np.flatnonzero(orbits.blur)] * 2)
        limits = reach**2 * np.minimum(*(orbits.blur[rows] for rows in chaotic))
        distances[chaotic] = np.where(distances[chaotic] < limits, _SAME_SEA, distances[chaotic])
        distances[_are_apart(orbits)] = _APART
        parents, order = _shortest_tree(distances, int((distances == _SAME_SEA).sum(axis=1).argmax()))
        places, links = np.argsort(order), distances[order, parents[order]]
        parents = places[parents[order]]
        parts, _ = _contracted(parents, links != _APART)
        nodes, parents = _contracted(parents, links == _SAME_SEA)
        parts = parts[np.unique(nodes, return_index=True)[1]]
        is_twig = _twigs(parents, np.bincount(nodes)) & (parts == parts[parents])
        pruned, self.parents = _contracted(parents, is_twig)
        self.orbits, self._reach, self.nodes = orbits, reach, pruned[nodes[places]]
        self.parts = parts[np.unique(pruned, return_index=True)[1]]
        self._counts, self._by_node = np.bincount(self.nodes), np.argsort(self.nodes, kind="stable")
        self.volumes = self._counts / len(self.nodes)
        self.forces = np.bincount(self.nodes, orbits.force) / self._counts

    def nodes_of(self, others: Survey) -> np.ndarray:
        """Return the node nearest to each orbit. A chaotic one stays in a sea if its blur reaches one."""
        distances = _distances(others, self.orbits)
        nearest = distances.argmin(axis=1)
        rows, columns = np.flatnonzero(others.blur), np.flatnonzero(self.orbits.blur)
        if len(columns):
            chaotic = columns[distances[rows][:, columns].argmin(axis=1)]
            is_reached = distances[rows, chaotic] < self._reach**2 * others.blur[rows]
            nearest[rows] = np.where(is_reached, chaotic, nearest[rows])
        return self.nodes[nearest]

    def balanced(self, held: np.ndarray, inflow: np.ndarray) -> np.ndarray:
        """Return the `inflow`, with the sample's error of each part's volume spread evenly over that part."""
        missing = np.bincount(self.parts, self.volumes - held - inflow) / np.bincount(
            self.parts, self.volumes
        )
        return inflow + missing[self.parts] * self.volumes

    def any_orbits(self, nodes: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """Draw one of the orbits of each of these nodes."""
        firsts = np.cumsum(self._counts) - self._counts
        return self._by_node[firsts[nodes] + rng.integers(self._counts[nodes])]
