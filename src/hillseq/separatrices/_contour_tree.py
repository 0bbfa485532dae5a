"""The contour tree of a function on a mesh, in which each closed contour is one point.

It is merged from the two trees that join the regions below and above a level (Carr, Snoeyink and Axen).
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from hillseq.compiling import cached
from hillseq.errors import InputError


@cached
@njit
def _sweep(order: np.ndarray, neighbours: np.ndarray, later: np.ndarray, joined: np.ndarray) -> None:
    """Flood the vertices in an `order`. Note the `later` one in each pool, and how many it `joined`."""
    newest = np.full(len(order), -1)  # leads to the newest vertex of the pool
    for vertex in order:
        newest[vertex] = vertex
        for side in range(neighbours.shape[1]):
            other = neighbours[vertex, side]
            if newest[other] >= 0:
                while newest[other] != other:
                    newest[other] = newest[newest[other]]
                    other = newest[other]
                if other != vertex:
                    newest[other] = later[other] = vertex
                    joined[vertex] += 1


@cached
@njit
def _peel(root: int, later: np.ndarray, joined: np.ndarray, parent: np.ndarray, order: np.ndarray) -> int:
    """Take leaves off both sweeps, each to its `parent`, in the `order` that this fills. Return how many."""
    count = 0
    for first in range(len(parent)):
        vertex = first
        while vertex != root and parent[vertex] < 0 and joined[0, vertex] + joined[1, vertex] == 1:
            sweep = 0 if joined[0, vertex] == 0 else 1
            above = later[sweep, vertex]
            while above >= 0 and parent[above] >= 0:
                beyond = later[sweep, above]
                if beyond >= 0 and parent[beyond] >= 0:
                    later[sweep, above] = later[sweep, beyond]
                above = beyond
            if above < 0:
                return count
            parent[vertex], order[count] = above, vertex
            joined[sweep, above] -= 1
            count, vertex = count + 1, above
    return count


@cached
@njit
def _number(order: np.ndarray, parent: np.ndarray, size: np.ndarray, place: np.ndarray) -> None:
    """Count each vertex's subtree, and give it a `place` just before the rest of that subtree."""
    for vertex in order:
        place[vertex] = size[parent[vertex]]  # for now, from its parent's
        size[parent[vertex]] += size[vertex]
    for vertex in order[::-1]:
        place[vertex] += place[parent[vertex]]


class ContourTree(NamedTuple):
    """The vertices of a mesh in an order that puts each just before its subtree. The root is the highest."""

    vertices: np.ndarray  # the arrays below are in this order
    parent: np.ndarray
    size: np.ndarray  # of the subtree


def contour_tree(heights: np.ndarray, neighbours: np.ndarray) -> ContourTree:
    """Return the tree of the `heights`, which are linear on the triangles that the `neighbours` span."""
    rising, count = np.argsort(heights, kind="stable"), len(heights)
    later, joined = np.full((2, count), -1), np.zeros((2, count), np.int64)
    for sweep, flood in enumerate([rising, rising[::-1].copy()]):
        _sweep(flood, neighbours, later[sweep], joined[sweep])
    parent, order = np.full(count, -1), np.empty(count - 1, np.int64)
    if _peel(rising[-1], later, joined, parent, order) < len(order):
        raise InputError("the contours of the Hamiltonian do not close")
    size, place, vertices = np.ones(count, np.int64), np.zeros(count, np.int64), np.empty(count, np.int64)
    _number(order, parent, size, place)
    vertices[place] = np.arange(count)
    return ContourTree(vertices, place[parent[vertices]], size[vertices])
