"""Walkers that cross an atlas, one phase at a time."""

import numpy as np
from scipy.interpolate import PchipInterpolator

from hillseq.atlas._atlas import Atlas
from hillseq.atlas._averages import Survey
from hillseq.atlas._flux import carried
from hillseq.atlas._surveyor import Site
from hillseq.core import Report

_WALKERS = 1 << 15
_STRAGGLERS = 0.002  # this share of the walkers at each end makes do with the nearest level that others need


class _Walkers:
    """Each has a `height` in levels, and sits on a node of the chart of the nearest level."""

    def __init__(self, atlas: Atlas, nodes: np.ndarray, direction: int, rng: np.random.Generator) -> None:
        self._atlas, self._nodes, self._direction, self._rng = atlas, nodes, direction, rng
        self._phase, self._levels, self._heights = 0, np.zeros(len(nodes), int), np.zeros(len(nodes))

    def _by_site(self) -> list[tuple[Site, np.ndarray]]:
        return [(Site(self._phase, own), self._levels == own) for own in np.unique(self._levels).tolist()]

    def _heights_half_a_step_on(self) -> np.ndarray:
        heights = self._heights.copy()
        for site, here in self._by_site():
            heights[here] += self._direction * self._atlas.climbs(site)[self._nodes[here]] / 2
        return heights

    def _images(self, site: Site, target: Site, walkers: np.ndarray) -> np.ndarray:
        orbits = self._atlas.chart(site).any_orbits(self._nodes[walkers], self._rng)
        return self._atlas.images(site, target)[orbits]

    def _turn_the_phase(self) -> None:
        atlas, later = self._atlas, self._phase + self._direction * self._atlas.thinning
        for site, here in self._by_site():
            target = site._replace(phase=later)
            old, new, images = atlas.chart(site), atlas.chart(target), atlas.images(site, target)
            held = np.bincount(images, minlength=len(new.volumes)) / len(images)
            earlier = np.bincount(images, (atlas.inflow(site) / old.volumes)[old.nodes], len(held))
            inflow = new.balanced(held, self._direction * (earlier / len(images) + atlas.inflow(target)) / 2)
            nodes = self._images(site, target, here)
            self._nodes[here] = carried(new.parents, held, inflow, new.volumes, nodes, self._rng)
        self._phase = later

    def _change_levels(self, heights: np.ndarray) -> None:
        wanted = np.rint(heights.clip(*np.quantile(heights, [_STRAGGLERS, 1 - _STRAGGLERS])))
        while (sides := np.sign(wanted - self._levels).astype(int)).any():
            for site, here in self._by_site():
                for side in np.unique(sides[here & (sides != 0)]).tolist():
                    target, going = site._replace(level=site.level + side), here & (sides == side)
                    self._nodes[going] = self._images(site, target, going)
            self._levels += sides

    def step(self) -> None:
        """Move on to the next phase. The order is symmetric in time, or reversible orbits would drift."""
        self._heights = self._heights_half_a_step_on()
        self._change_levels(self._heights)
        self._turn_the_phase()
        self._change_levels(self._heights_half_a_step_on())
        self._heights = self._heights_half_a_step_on()

    def gains(self) -> np.ndarray:
        """Return each walker's energy less that of level 0, once they are back at the first phase."""
        levels = range(min(int(self._heights.min()), 0) - 1, max(int(self._heights.max()), 0) + 2)
        energies = [self._atlas.surveyor.shell(Site(0, level)).energy for level in levels]
        energy = PchipInterpolator(levels, energies)
        return np.asarray(energy(self._heights) - energy(0))


def walked_gains(
    atlas: Atlas, starts: Survey | None, direction: int, cycles: int, seed: int, progress: Report = None
) -> np.ndarray:
    """Return the energy that many walkers have gained after each cycle, as [cycle, walker].

    They are shared evenly among the `starts`, or else fill the whole surface. The `direction` is 1 or -1.
    """
    first, steps = atlas.chart(Site(0, 0)), atlas.surveyor.phases // atlas.thinning
    nodes = first.nodes if starts is None else first.nodes_of(starts)
    nodes = np.tile(nodes, -(-_WALKERS // len(nodes)))
    walkers, gains = _Walkers(atlas, nodes, direction, np.random.default_rng(seed)), []
    for step in range(1, cycles * steps + 1):
        walkers.step()
        if step % steps == 0:
            gains.append(walkers.gains())
        if progress:
            progress(step / (cycles * steps))
    return np.array(gains)
