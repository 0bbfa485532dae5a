"""How an ensemble starts: from a user's own states, as a narrow cloud, or all over an energy surface."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hillseq._portable import normal_numbers
from hillseq.core import TRANSIENT, TURN, WIDTH, Motion, Ranges, as_rows, onto_energy, ranges_by_place
from hillseq.ensemble._microcanonical import microcanonical
from hillseq.ensemble._recording import check_cost
from hillseq.errors import InputError

_MOST_ORBITS, _QUICKLY_DRAWN = 10_000_000, 10_000


def seed_of(starts: Any) -> int | None:
    """Return the seed that a table of starts remembers, if it is one and does."""
    seed = attrs.get("seed") if isinstance(attrs := getattr(starts, "attrs", None), dict) else None
    return seed if isinstance(seed, int) else None


@dataclass(frozen=True)
class Ensemble:
    """A choice of starts for any system, with its frozen transient.

    Trajectory i depends on `seed` and i alone, so a larger ensemble extends a smaller one.
    """

    size: int | None = None
    state: Any = None
    starts: Any = None
    bounds: Mapping[Any, Any] | None = None
    energy: float | None = None
    x0: float | None = None
    width: float | None = None  # None: WIDTH, in natural units
    microcanonical: bool = False  # fill the energy surface, although a cloud could be meant
    transient: float | None = None  # None: see `frozen_time`
    seed: int = 0

    def __post_init__(self) -> None:
        given = {
            name for name in ("state", "starts", "bounds", "energy", "x0") if getattr(self, name) is not None
        }
        given |= {"microcanonical"} if self.microcanonical else set()
        for name, others in {"starts": given, "state": {"energy", "x0"}, "bounds": {"x0"}}.items():
            if name in given and (clash := others & given - {name}):
                raise InputError(f"give one way to start, not {' and '.join(sorted({name, *clash}))}")
        if not (self.size is None and self.starts is not None) and not 1 <= (self.size or 0) <= _MOST_ORBITS:
            raise InputError(
                f"the size must be positive, and within the limit of {_MOST_ORBITS:,}, not {self.size}"
            )
        if not (0 <= (self.width or 0) < math.inf and math.isfinite(self.energy or 0)):
            raise InputError("the width and the energy must be finite, and the width not negative")
        if not 0 <= (self.transient or 0) < math.inf:
            raise InputError(f"the transient must be finite and not negative, not {self.transient}")
        if self.seed < 0:
            raise InputError(f"the seed must not be negative, not {self.seed}")

    def _is_cloud(self, motion: Motion) -> bool:
        has_centre = self.state is not None or motion.usual_energy is not None
        return has_centre and self.starts is None and self.bounds is None and not self.microcanonical

    def frozen_time(self, motion: Motion, starts: np.ndarray) -> float:
        """Return the length of the transient. By default starts that are spread already have none.

        The default is in the natural time of the first of the `starts`.
        """
        if self.transient is not None:
            return self.transient
        if not (self._is_cloud(motion) or (self.microcanonical and self.bounds is None)):
            return 0.0
        return TRANSIENT * float(motion.scales(starts[:1]).time[0])

    def check_cost(self, motion: Motion, until: float) -> None:
        """Refuse a recording that is too large, before many starts are drawn for it."""
        if self.starts is None and self.size is not None and self.size > _QUICKLY_DRAWN:
            few = replace(self, size=8).launch(motion)
            check_cost(motion, few, self.size, self.frozen_time(motion, few), until)

    @property
    def drawn_with(self) -> int | None:
        """The seed of the starts. That of a user's own is known only if they are a table from `sample`."""
        return self.seed if self.starts is None else seed_of(self.starts)

    def description(self) -> dict[str, Any]:
        """Return how the starts were drawn, for a stored file."""
        return {name: getattr(self, name) for name in ("size", "state", "bounds", "energy", "width", "seed")}

    def launch(self, motion: Motion) -> np.ndarray:
        """Return the states before the transient."""
        system = motion.system
        if self.starts is not None:
            starts = as_rows(system, self.starts)
            if not len(starts) or self.size not in (None, len(starts)):
                raise InputError(f"there are {len(starts)} starts; give some, and leave the size out")
            return starts
        assert self.size is not None
        if self.x0 is not None and motion.usual_energy is None:
            raise InputError(f"x0 is for the Hill problem, and not for a {system._KIND}")
        if self.energy is not None and not system._HAS_ENERGY:
            raise InputError("a map has no energy; give a state, bounds or your own starts")
        energy = motion.usual_energy if self.energy is None else self.energy
        if self.state is not None:
            centre = motion.one_state(self.state, "the centre of a cloud")
            if self._is_cloud(motion):
                return _cloud_round(motion, centre, self.size, self.width, self.seed)
            energy = float(system.energy(centre, motion.theta0))
        ranges = {} if self.bounds is None else ranges_by_place(system, self.bounds)
        if not system._HAS_ENERGY:
            return _filled_box(motion, ranges, self.size, self.seed)
        if energy is None:
            raise InputError(
                "give an energy to fill its surface, a state for a cloud round it, or your own starts"
            )
        if self._is_cloud(motion):
            width = WIDTH if self.width is None else self.width
            return motion.usual_cloud(self.size, energy, self.x0, width, self.seed)
        known = None if ranges else motion.known_surface(self.size, energy, self.seed)
        return microcanonical(motion, energy, ranges, self.size, self.seed) if known is None else known


def _cloud_round(motion: Motion, centre: np.ndarray, size: int, width: float | None, seed: int) -> np.ndarray:
    """Scatter `size` starts round a state, by `width` in each variable, and give them its energy."""
    (scales,) = motion.scales(centre[None]).state
    widths = WIDTH * scales if width is None else width
    scattered = centre + widths * normal_numbers(np.random.default_rng(seed), (size, centre.size))
    if not motion.system._HAS_ENERGY:
        return scattered
    observer = motion.observer()
    starts, arrived = onto_energy(observer, scattered, observer.energy(centre[None])[0], scales)
    if not arrived.all():
        raise InputError(
            "no cloud of that width fits on the energy surface round that state; leave the width out, or"
            " move the state away from any equilibrium or singularity"
        )
    return starts


def _filled_box(motion: Motion, ranges: Ranges, size: int, seed: int) -> np.ndarray:
    """Draw a map's starts evenly within the `ranges`, and over one turn of its other periodic variables."""
    variables, ranges = motion.system.variables, dict.fromkeys(motion.system._cell, TURN) | ranges
    if missing := [name for place, name in enumerate(variables) if place not in ranges]:
        raise InputError(f"the map is unbounded in {', '.join(missing)}; give bounds for it, or a state")
    low, high = np.transpose([ranges[place] for place in range(len(variables))])
    return low + (high - low) * np.random.default_rng(seed).random((size, len(variables)))
