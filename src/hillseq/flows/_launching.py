"""Starts on an energy surface: a narrow cloud round one state, or an even filling within bounds."""

import math
from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np

from hillseq.errors import InputError
from hillseq.flows._following import Flow
from hillseq.flows._observing import Observer
from hillseq.progress import Progress

_NEWTON_STEPS = 12
_LOT = 1 << 15  # points are drawn in equal lots, so that a larger sample extends a smaller one
_PILOT_POINTS, _PILOT_LOTS = 64, 256
_SHELL = 0.02  # its half width, over the median |H - E| on that side of the surface which has fewer points
_MOST_TRIALS = 1e10


def _row_sums(array: np.ndarray) -> np.ndarray:
    """Sum each row from left to right, which rounds alike on every CPU."""
    return reduce(np.add, array.T)


def _projected(
    observer: Observer, states: np.ndarray, energy: float, scales: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray]:
    """Move states onto the energy surface, along the gradient in units of `scales`. Tell which arrived."""
    with np.errstate(all="ignore"):
        for _ in range(_NEWTON_STEPS):
            seen = observer(states)
            slope = seen.gradient * scales
            change = ((energy - seen.energy) / _row_sums(slope * slope))[:, None] * slope * scales
            states = states + change
        rounding = abs(energy) + _row_sums(abs(seen.gradient * states))
        on_surface = abs(seen.energy - energy) <= 1e-12 * rounding
        return states, on_surface & seen.finite & np.isfinite(states).all(axis=1)


def cloud_round(flow: Flow, state: Any, size: int, width: float, seed: int) -> np.ndarray:
    """Scatter `size` starts round a state, by `width` in each variable, and give them its energy."""
    observer = flow.observer()
    if len(centre := flow.checked(state, observer)) != 1:
        raise InputError("a cloud has one state at its centre; pass several as starts")
    scattered = centre + width * np.random.default_rng(seed).standard_normal((size, centre.size))
    starts, arrived = _projected(observer, scattered, observer.energy(centre)[0], 1.0)
    if not arrived.all():
        raise InputError(
            f"no cloud of width {width:g} fits on the energy surface round that state, which is at or near an"
            " equilibrium or a singularity; move it, or narrow the cloud"
        )
    return starts


def parse_ranges(text: str) -> dict[str, tuple[float, float]]:
    """Read ranges of variables that are written as `x=-1:1,y=0:2`."""
    ranges = {}
    for entry in text.split(","):
        name, _, limits = (part.strip() for part in entry.partition("="))
        try:
            low, high = map(float, limits.split(":"))
        except ValueError:
            raise InputError(f"write each range as NAME=LOW:HIGH, not {entry.strip()[:40]!r}") from None
        if name in ranges:
            raise InputError(f"the range of {name} is given twice")
        ranges[name] = low, high
    return ranges


def place_of(flow: Flow, name: Any) -> int:
    """Return the place in the state of the variable with this name, or with this column's name."""
    for names in (flow.system.variables, flow.system.columns):
        if str(name) in names:
            return names.index(str(name))
    raise InputError(f"{str(name)[:40]} is none of the variables {', '.join(flow.system.variables)}")


def ranges_by_place(flow: Flow, ranges: Mapping[Any, Any]) -> dict[int, tuple[float, float]]:
    """Check a mapping from variables' names to (low, high), and key it by their places in the state."""
    if not isinstance(ranges, Mapping):
        raise InputError("ranges must map the names of variables to (low, high)")
    found = {}
    for name, limits in ranges.items():
        try:
            low, high = map(float, limits)
        except (TypeError, ValueError):
            low = high = math.nan
        if not 0 < high - low < math.inf:
            raise InputError(f"the range of {name} must be two finite numbers, the lower first, not {limits}")
        found[place_of(flow, name)] = low, high
    return found


def _box(flow: Flow, bounds: Mapping[Any, Any]) -> tuple[np.ndarray, np.ndarray]:
    ranges = dict.fromkeys(flow.angles, (-math.pi, math.pi)) | ranges_by_place(flow, bounds)
    if missing := [name for place, name in enumerate(flow.system.variables) if place not in ranges]:
        raise InputError(f"the bounds lack a range for {', '.join(missing)}")
    low, high = np.transpose([ranges[place] for place in sorted(ranges)])
    return low, high


def filled_surface(flow: Flow, energy: float, bounds: Mapping[Any, Any], size: int, seed: int) -> np.ndarray:
    """Draw `size` starts from the microcanonical ensemble, δ(H - energy) dq dp, within the `bounds`.

    Points are drawn evenly in the box. Those in a thin shell round the surface are kept, and moved onto it.
    The shell is symmetric, so the bias is of second order in its width.
    """
    observer, rng, (low, high) = flow.observer(), np.random.default_rng(seed), _box(flow, bounds)

    def lot() -> tuple[np.ndarray, np.ndarray]:
        points = low + (high - low) * rng.random((_LOT, len(low)))
        return points, observer.energy(points) - energy

    below = above = np.empty(0)
    for _ in range(_PILOT_LOTS):
        excess = lot()[1]
        below = np.append(below, -excess[excess < 0])[:_LOT]
        above = np.append(above, excess[excess > 0])[:_LOT]
        if len(fewer := min(below, above, key=len)) >= _PILOT_POINTS:
            break
    else:
        raise InputError(
            f"the surface of energy {energy:g} misses the bounds, or they are far too wide for it"
        )
    half_width, found, count, progress = _SHELL * np.median(fewer), [], 0, Progress("starts")
    while count < size:
        points, excess = lot()
        starts, arrived = _projected(observer, points[abs(excess) < half_width], energy, high - low)
        found.append(starts[arrived & ((low <= starts) & (starts <= high)).all(axis=1)])
        count += len(found[-1])
        progress(count / size)
        if len(found) * _LOT * size / (count + 10) > _MOST_TRIALS:
            raise InputError(f"{size:,} starts would take over {_MOST_TRIALS:.0e} trials; tighten the bounds")
    return np.vstack(found)[:size]
