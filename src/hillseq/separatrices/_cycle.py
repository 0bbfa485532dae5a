"""A whole slow cycle, in both directions, of the ensemble that fills an energy surface."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hillseq.core import Motion
from hillseq.ensemble import closed_region
from hillseq.errors import InputError
from hillseq.separatrices._branching import Branch, stepped
from hillseq.separatrices._frames import Frame, frames_of
from hillseq.separatrices._mesh import Mesh, Side
from hillseq.separatrices._portrait import LOWER, UPPER, Portrait

_SCOUTING = 48  # the side of the mesh that finds the box, and its steps
_WIDENING, _MOST_WIDENINGS = 0.2, 24  # of the box's width, at a wall that an orbit reaches
_BAND = 0.1  # of the area up to a family's nearer end, over which a period is measured
_NOISE = 2  # cells, by which the area of a contour that returns may be off
_RAREST, _MOST_BRANCHES = 1e-6, 10_000

Walls = set[Side]


class Outcome(NamedTuple):
    """The changes of energy that one cycle can give, in ascending order, and their probabilities."""

    gains: np.ndarray
    probabilities: np.ndarray


def _filled(portrait: Portrait, energy: float) -> list[Branch]:
    """Return the contours of an energy, weighted by their periods ∂area/∂E, which is microcanonical."""
    branches = []
    for number, family in enumerate(portrait.families):
        if family.energies[LOWER] < energy <= family.energies[UPPER]:
            area = portrait.area(number, energy)
            reach = max(_BAND * min(area - family.areas[LOWER], family.areas[UPPER] - area), 1)
            below, above = (_energy(portrait, number, area + side * reach) for side in (-1, 1))
            branches.append(Branch(number, area, 2 * reach / (above - below) if above > below else 1.0))
    total = sum(branch.probability for branch in branches)
    return [branch._replace(probability=branch.probability / total) for branch in branches]


def _energy(portrait: Portrait, family: int, area: float) -> float:
    """Return the energy of the contour that has this area on its lower side."""
    rough = portrait.rough_energies(1024)[family]
    low, high = rough[np.isfinite(rough)][[0, -1]]
    if not portrait.area(family, low) < area < portrait.area(family, high):
        return float(low if area <= portrait.area(family, low) else high)
    return brentq(lambda E: portrait.area(family, E) - area, low, high, xtol=1e-9 * (high - low))


def _carried(frames: Sequence[Frame], branches: list[Branch]) -> tuple[list[Branch], Walls]:
    """Carry some branches through the frames. Stop if they reach any walls of the box, and return those."""
    for step, frame in enumerate(frames):
        highest = max(frame.rough_energy(branch.family, branch.area) for branch in branches)
        if reached := {wall for wall, least in frame.walls.items() if least <= highest}:
            return branches, reached
        if step + 1 < len(frames):
            branches = [own for branch in branches for own in stepped(frames, step, branch)]
            branches = [branch for branch in branches if branch.probability > _RAREST]
        if len(branches) > _MOST_BRANCHES:
            raise InputError(f"the ensemble splits into over {_MOST_BRANCHES:,} branches")
    return branches, set()


def _outcome(portrait: Portrait, start: list[Branch], end: list[Branch], energy: float, sign: int) -> Outcome:
    def change(branch: Branch) -> float:
        is_back = any(own.family == branch.family and abs(own.area - branch.area) < _NOISE for own in start)
        return 0.0 if is_back else _energy(portrait, branch.family, branch.area) - energy

    changes = list(map(change, end))
    gains, which = np.unique(sign * np.array(changes) + 0.0, return_inverse=True)
    probabilities = np.bincount(which, [branch.probability for branch in end])
    return Outcome(gains, probabilities / probabilities.sum())


def _on_mesh(motion: Motion, mesh: Mesh, energy: float, sign: int) -> tuple[dict[str, Outcome], Walls]:
    """Follow the cycle on one mesh, in as many steps as that has cells along a side.

    There is no outcome if orbits reach any walls, or if the mesh is too coarse for the start.
    """
    portrait = Portrait(mesh, sign * mesh.energies(motion))
    if not (start := _filled(portrait, sign * energy)):
        return {}, set()
    frames, outcomes, walls = list(frames_of(motion, mesh, sign, mesh.side)), {}, Walls()
    for direction, order in {"forward": frames, "reversed": frames[::-1]}.items():
        branches, reached = _carried(order, start)
        if not (walls := walls | reached):
            outcomes[direction] = _outcome(portrait, start, branches, sign * energy, sign)
    return outcomes, walls


def _widened(mesh: Mesh, walls: Walls) -> Mesh:
    corners = np.array([mesh.low, mesh.high])
    for axis, side in walls:
        corners[side, axis] += (2 * side - 1) * _WIDENING * (mesh.high - mesh.low)[axis]
    return replace(mesh, low=corners[0], high=corners[1])


def slow_cycle(motion: Motion, energy: float, resolutions: Sequence[int]) -> list[dict[str, Outcome]]:
    """Return the outcome of the `forward` and of the `reversed` cycle, on a mesh of each resolution."""
    angles = motion.system._cell
    if len(angles) > 1:
        raise InputError("both variables are periodic, and contours on a torus enclose no area")
    sign, low, high = closed_region(motion, energy)
    mesh, found, widenings = Mesh(low, high, angles[0] if angles else None, _SCOUTING), [], 0
    for side in [_SCOUTING, *resolutions]:
        mesh = replace(mesh, side=side).trimmed(motion)
        while (tried := _on_mesh(motion, mesh, energy, sign))[1]:
            if (widenings := widenings + 1) > _MOST_WIDENINGS:
                raise InputError(f"orbits of energy {energy:g} do not stay bound through the cycle")
            mesh = _widened(mesh, tried[1]).trimmed(motion)
        found.append(tried[0])
    if not all(found[1:]):
        raise InputError(
            f"the mesh misses the surface of energy {energy:g}, which is too small beside all that the cycle"
            " sweeps; if its orbits stay bound, raise the resolution"
        )
    return found[1:]
