"""The charts of many surfaces, and how each lies on its neighbours."""

import math
from functools import cache

import numpy as np

from hillseq.atlas._chart import Chart
from hillseq.atlas._surveyor import Site, Surveyor


class Atlas:
    """The charts of a `surveyor`'s surfaces. A `thinning` of 2 uses half of the phases and of the orbits."""

    def __init__(self, surveyor: Surveyor, thinning: int, reach: float) -> None:
        self.surveyor, self.thinning, self._reach = surveyor, thinning, reach
        self._chart, self._images = cache(self._new_chart), cache(self._new_images)

    def _new_chart(self, site: Site) -> Chart:
        return Chart(self.surveyor[site].orbits.take(slice(self.surveyor.size // self.thinning)), self._reach)

    def _new_images(self, source: Site, target: Site) -> np.ndarray:
        return self._chart(target).nodes_of(self._chart(source).orbits)

    def chart(self, site: Site) -> Chart:
        return self._chart(self.surveyor.original(site))

    def images(self, source: Site, target: Site) -> np.ndarray:
        """Return the node of the `target` that is most like each orbit of the `source`."""
        return self._images(self.surveyor.original(source), self.surveyor.original(target))

    def climbs(self, site: Site) -> np.ndarray:
        """Return the levels by which each node rises in one forward step of the phase."""
        surveyor, chart = self.surveyor, self.chart(site)
        sense = 1 if surveyor.original(site).phase == site.phase % surveyor.phases else -1
        step = sense * 2 * math.pi * self.thinning / surveyor.phases
        return step * surveyor[site].beta * (chart.forces - chart.orbits.force.mean()) / surveyor.spacing

    def inflow(self, site: Site) -> np.ndarray:
        """Return the volume that each node gains from the levels above and below, in one forward step."""
        volumes = self.chart(site).volumes
        gains = np.zeros(len(volumes))
        for side in (-1, 1):
            other = site._replace(level=site.level + side)
            climbs = self.climbs(other)[self.chart(other).nodes]
            rising = np.bincount(self.images(other, site), climbs / len(climbs), len(volumes))
            gains -= side * math.exp(side * self.surveyor.spacing) * rising / 2
        return gains
