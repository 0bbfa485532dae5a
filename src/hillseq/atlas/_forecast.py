"""The atlases of one system and energy: the best one, and coarser ones that show how far to trust it."""

import math
from dataclasses import replace

import numpy as np

from hillseq.atlas._atlas import Atlas
from hillseq.atlas._surveyor import Site, Surveyor
from hillseq.atlas._walk import walked_gains
from hillseq.core import Motion
from hillseq.progress import Progress

_TOLERANCE = 1e-7  # only the averages of an orbit matter
_ORBITS = 12  # on a surface, over the resolution
_REACH = 1 / 3  # much less breaks an open sea into pieces, and much more joins it to its sticky layers
_NOISE = 3  # the false ΔE of an integrable system, times √orbits, over the orbits' straying in energy


class Forecast:
    """Slow cycles from the surface of an `energy`, at the phase of a frozen `motion`."""

    def __init__(
        self, motion: Motion, energy: float, resolution: int, duration: float | None, seed: int
    ) -> None:
        motion = replace(motion, tolerance=_TOLERANCE)
        phases, size = resolution // 8 * 2, _ORBITS * resolution
        self._surveyor = surveyor = Surveyor(motion, energy, phases, size, duration, seed)
        self._best, self._seed = Atlas(surveyor, 1, _REACH), seed
        self._coarser = [Atlas(surveyor, 2, _REACH * factor) for factor in (0.5, 2)]
        self.least_gain = _NOISE * surveyor.straying / abs(surveyor[Site(0, 0)].beta) / math.sqrt(size)
        """A root mean square ΔE below this is the noise of the sample."""

    def gains(self, starts: np.ndarray | None, cycles: int) -> dict[str, list[np.ndarray]]:
        """Return, for each direction, the `walked_gains` on the best atlas and then on the coarser ones."""
        orbits = None if starts is None else self._surveyor.orbits_from(starts)

        def walked(direction: int, name: str) -> list[np.ndarray]:
            walk = orbits, direction, cycles, self._seed
            best = walked_gains(self._best, *walk, Progress(f"{name} cycle"))
            return [best, *(walked_gains(atlas, *walk) for atlas in self._coarser)]

        forward = walked(1, "forward")
        return {
            "forward": forward,
            "reversed": forward if self._surveyor.retraces else walked(-1, "reversed"),
        }
