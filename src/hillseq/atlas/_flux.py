"""The flow along a tree that gives each node its volume. On a tree there is only one."""

import numpy as np

from hillseq.atlas._chart import subtree_sums


def carried(
    parents: np.ndarray,
    held: np.ndarray,
    inflow: np.ndarray,
    volumes: np.ndarray,
    walkers: np.ndarray,
    rng: np.random.Generator,
) -> np.ndarray:
    """Return the nodes to which the flow takes some `walkers`.

    Each node has the volume `held`, which the walkers sample. It gains `inflow` from other energies, and must
    end with its entry of `volumes`. What came first leaves first, so tori keep their order. At a fork the
    volume is shared among the links in proportion to their fluxes, as Kruskal, Neishtadt and Henrard found.
    """
    count = len(parents)
    upward, children = subtree_sums(parents, held + inflow - volumes)[1:], np.arange(1, count)
    sources, targets = np.where(upward > 0, [children, parents[1:]], [parents[1:], children])
    order = np.argsort(sources, kind="stable")
    sources, targets, fluxes = sources[order], targets[order], abs(upward[order])
    leaving, arriving = (np.bincount(ends, fluxes, count) for ends in (sources, targets))
    first_link, last_link = (np.searchsorted(sources, np.arange(count), side) for side in ("left", "right"))
    passed = np.append(0, np.cumsum(fluxes))

    nodes, moving = walkers.copy(), np.arange(len(walkers))
    ahead = rng.random(len(walkers)) * held[nodes]  # the volume before each walker in its node's queue
    while len(moving):
        here = nodes[moving]
        ahead = ahead * (leaving + volumes)[here] / (held + arriving)[here]
        leaves = ahead < leaving[here]
        moving, here, turn = moving[leaves], here[leaves], ahead[leaves] / leaving[here[leaves]]
        links = np.searchsorted(passed, passed[first_link[here]] + rng.random(len(here)) * leaving[here]) - 1
        nodes[moving] = there = targets[links.clip(first_link[here], last_link[here] - 1)]
        ahead = held[there] + turn * arriving[there]
    return nodes
