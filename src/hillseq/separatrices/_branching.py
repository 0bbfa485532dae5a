"""One step of an ensemble from a frame to the next: it keeps its area, or branches at a separatrix.

Two frames are compared through the extrema that both have. A *route* is a run of families that have the same
of those extrema below them, so a lobe that has just appeared, or is about to vanish, does not interrupt it.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hillseq.errors import InputError
from hillseq.separatrices._frames import Frame
from hillseq.separatrices._portrait import LOWER, UPPER

_REACH = 3  # further frames to each side, over which the growth of an area is smoothed
_LOST = 0.02  # of all cells: a family of that area cannot have vanished in one step
_TOO_FAST = "the contours change too fast with the phase to be followed; raise the resolution"

Route = frozenset[int]
End = tuple[Route, int]


class Branch(NamedTuple):
    """A part of the ensemble, which fills one contour."""

    family: int
    area: float
    probability: float


def _routes(frame: Frame, shared: frozenset[int]) -> dict[Route, list[int]]:
    """Return the families of each route, from its lower end up."""
    routes: dict[Route, list[int]] = {}
    for number, family in sorted(enumerate(frame.families), key=lambda pair: pair[1].areas):
        if (route := family.below & shared) and route != shared:
            routes.setdefault(route, []).append(number)
    return routes


def _area_at(frame: Frame, routes: dict[Route, list[int]], end: End) -> float:
    route, side = end
    return frame.families[routes[route][-side]].areas[side]


def _ends_round(frame: Frame, lasting: dict[Route, list[int]], node: int) -> list[End]:
    """Return the ends of the `lasting` routes that meet at a node, or across the other families from it."""
    nodes, on_routes = {node}, {number for families in lasting.values() for number in families}
    for _ in frame.families:
        for number, family in enumerate(frame.families):
            if number not in on_routes and nodes & set(family.nodes):
                nodes |= set(family.nodes)
    return [
        (route, side)
        for route, families in lasting.items()
        for side in (LOWER, UPPER)
        if frame.families[families[-side]].nodes[side] in nodes
    ]


def _curves(frames: Sequence[Frame], step: int, shared: frozenset[int], ends: list[End]) -> list[np.poly1d]:
    """Fit the area at each of the `ends` against the steps since `step`, in the frames that have them."""
    areas: dict[int, list[float]] = {}
    for outward in (range(step, step - _REACH - 1, -1), range(step + 1, step + _REACH + 2)):
        for own in outward:
            routes = _routes(frames[own], shared) if 0 <= own < len(frames) else {}
            if (
                not routes
                or not shared <= frames[own].extrema
                or any(route not in routes for route, _ in ends)
            ):
                break
            areas[own - step] = [_area_at(frames[own], routes, end) for end in ends]
    degree = min(3, (len(areas) + 1) // 2)
    return [np.poly1d(column) for column in np.polyfit(list(areas), list(areas.values()), degree).T]


def _crossed(
    frames: Sequence[Frame], step: int, ends: list[End], left: End | None, area: float
) -> Iterator[tuple[Route, float, float]]:
    """Yield the route, the area and the probability of each branch of a contour that has `left` its route."""
    shared = frames[step].extrema & frames[step + 1].extrema
    curves, moment = dict(zip(ends, _curves(frames, step, shared, ends), strict=True)), 0.5
    if left:
        moments = np.linspace(-0.5, 1.5, 401)
        moment = moments[abs(curves[left](moments) - area).argmin()]
    growth = {end: (1 if end[1] == UPPER else -1) * curve.deriv()(moment) for end, curve in curves.items()}
    if left and growth[left] > 0:  # only the mesh's noise has put it outside
        return
    growing = {end: own for end, own in growth.items() if own > 0}
    for end, own in growing.items():
        yield end[0], float(curves[end](moment)), own / sum(growing.values())


def stepped(frames: Sequence[Frame], step: int, branch: Branch) -> list[Branch]:
    """Carry a branch from the frame `step` to the next."""
    old, new = frames[step], frames[step + 1]
    shared = old.extrema & new.extrema
    before, after = _routes(old, shared), _routes(new, shared)
    lasting, family = (
        {route: before[route] for route in before if route in after},
        old.families[branch.family],
    )

    def on_route(route: Route, area: float, share: float = 1.0) -> Branch:
        def miss(number: int) -> float:
            low, high = new.families[number].areas
            return max(low - area, area - high)

        return Branch(min(after[route], key=miss), area, share * branch.probability)

    if (route := family.below & shared) in lasting:
        low, high = (_area_at(new, after, (route, side)) for side in (LOWER, UPPER))
        stayed = [on_route(route, branch.area)]
        if low <= branch.area <= high:
            return stayed
        side = LOWER if branch.area < low else UPPER
        ends = _ends_round(old, lasting, old.families[lasting[route][-side]].nodes[side])
        return [on_route(*own) for own in _crossed(frames, step, ends, (route, side), branch.area)] or stayed
    if np.ptp(family.areas) > _LOST * max(own.areas[UPPER] for own in old.families):
        raise InputError(_TOO_FAST)
    return [on_route(*own) for own in _released(frames, step, lasting, branch)]


def _released(
    frames: Sequence[Frame], step: int, lasting: dict[Route, list[int]], branch: Branch
) -> list[tuple[Route, float, float]]:
    """Return the branches of a contour whose whole family vanishes in this step."""
    old = frames[step]
    nodes = old.families[branch.family].nodes
    ends = _ends_round(old, lasting, nodes[LOWER])
    if ends and (branches := list(_crossed(frames, step, ends, None, branch.area))):
        return branches
    for route, families in lasting.items():  # a lobe that hangs from the middle of a route
        for number in families:
            for side, node in enumerate(old.families[number].nodes):
                if node in nodes:
                    return [(route, old.families[number].areas[side], 1.0)]
    raise InputError(_TOO_FAST)
