"""Many orbits of a Hamiltonian: how they start, their frozen transient, and the pulses that follow."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hillseq.dynamics._defaults import TRANSIENT, WIDTH
from hillseq.dynamics.orbits import Status
from hillseq.errors import InputError
from hillseq.flows._following import ENERGY, INTEGRAL, STATE, TIME, Flow, Sink
from hillseq.flows._launching import cloud_round, filled_surface
from hillseq.progress import Progress
from hillseq.sequences._building import SIGN_COLUMN

_MOST_ORBITS = 10_000_000
Crossings = tuple[np.ndarray, np.ndarray]
"""The orbit of each crossing, ascending, and the crossings' rows of t, the state, E and Q."""


@dataclass(frozen=True)
class Swarm:
    """How orbits start: round a `state`, from a user's own `starts`, or over an energy surface in `bounds`.

    Trajectory i depends on `seed` and i alone, so a larger swarm extends a smaller one.
    """

    size: int | None = None
    state: Any = None
    starts: Any = None
    bounds: Mapping[Any, Any] | None = None
    energy: float | None = None
    width: float = WIDTH
    transient: float | None = None  # None: a cloud's usual one; the other starts need none to spread
    seed: int = 0

    def __post_init__(self) -> None:
        given = {name for name in ("state", "starts", "bounds", "energy") if getattr(self, name) is not None}
        if given not in [{"state"}, {"starts"}, {"bounds", "energy"}, {"bounds", "state"}]:
            raise InputError(
                "give a state for a cloud round it, or your own starts, or bounds with an energy or a state"
                + f"; not {' and '.join(sorted(given))}" * bool(given)
            )
        if not (self.size is None and self.starts is not None) and not 1 <= (self.size or 0) <= _MOST_ORBITS:
            raise InputError(f"the size must be from 1 to {_MOST_ORBITS:,}, not {self.size}")
        if not 0 <= self.frozen_time < math.inf:
            raise InputError(f"the transient must be finite and not negative, not {self.transient}")
        if not (0 <= self.width < math.inf and math.isfinite(self.energy or 0)):
            raise InputError("the width and the energy must be finite, and the width not negative")
        if self.seed < 0:
            raise InputError(f"the seed must not be negative, not {self.seed}")

    @property
    def frozen_time(self) -> float:
        """The length of the transient."""
        is_cloud = self.starts is None and self.bounds is None
        return TRANSIENT * is_cloud if self.transient is None else self.transient

    def description(self) -> dict[str, Any]:
        """Return how the starts were drawn, for a stored file."""
        return {name: getattr(self, name) for name in ("size", "state", "bounds", "energy", "width", "seed")}

    def launch(self, flow: Flow) -> np.ndarray:
        """Return the states before the transient."""
        if self.starts is not None:
            starts = flow.checked(self.starts)
            if not len(starts) or self.size not in (None, len(starts)):
                raise InputError(f"there are {len(starts)} starts; give some, and leave the size out")
            return starts
        assert self.size is not None
        if self.bounds is None:
            return cloud_round(flow, self.state, self.size, self.width, self.seed)
        energy = flow.observer().energy(flow.checked(self.state))[0] if self.energy is None else self.energy
        return filled_surface(flow, energy, self.bounds, self.size, self.seed)


@dataclass(frozen=True)
class Recording:
    """The orbits after their transient. One that ended during the transient has no crossings."""

    survivors: np.ndarray  # the trajectory of each orbit that was recorded
    crossings: Crossings  # empty if a sink took them
    status: dict[str, int]  # how many trajectories ended in each way


def settling_flow(flow: Flow) -> Flow:
    """Return the flow of a transient, which is frozen and needs no signal."""
    return replace(flow, frozen=True, signal=False)


def record_swarm(
    flow: Flow, starts: np.ndarray, transient: float, cycles: float, sink: Sink | None = None
) -> Recording:
    """Let the `starts` move with θ frozen for the `transient`, and then record their crossings."""
    if not 0 < cycles < math.inf:
        raise InputError(f"the number of cycles must be positive and finite, not {cycles}")
    status = np.full(len(starts), Status.FINISHED, np.int8)
    if transient:
        settling = settling_flow(flow).follow(
            starts, transient, crossings=False, progress=Progress("transient")
        )
        starts, status = flow.wrapped(settling.end[:, STATE]), settling.status
    survivors = np.flatnonzero(status == Status.FINISHED)
    orbits = flow.follow(
        starts[survivors], flow.system.period * cycles, sink=sink, progress=Progress("recording")
    )
    status[survivors] = orbits.status
    counts = {
        kind.name.lower(): int(np.sum(status == kind)) for kind in Status if kind != Status.INVALID_START
    }
    return Recording(survivors, (orbits.trajectory, orbits.crossings), counts)


def pulse_tables(
    flow: Flow, pieces: Iterable[Crossings], trajectories: np.ndarray
) -> Iterator[dict[str, np.ndarray]]:
    """Cut crossings, which come in pieces, into complete pulses. `trajectories` has each orbit's number.

    The columns are the `trajectory`, the start t, the duration T, the signal's integral F, the state and E at
    the start, and the sign that makes the largest area red.
    """
    last = np.empty(0, np.int64), np.empty((0, len(flow.system.variables) + 3))
    for piece in pieces:
        orbit, rows = (np.concatenate(pair) for pair in zip(last, piece, strict=True))
        start = np.flatnonzero(orbit[1:] == orbit[:-1])
        yield {
            "trajectory": trajectories[orbit[start]],
            "t": rows[start, TIME],
            "T": np.diff(rows[:, TIME])[start],
            "F": np.diff(rows[:, INTEGRAL])[start],
            **dict(zip(flow.system.columns, flow.wrapped(rows[start, STATE]).T, strict=True)),
            "E": rows[start, ENERGY],
            SIGN_COLUMN: np.ones(len(start), np.int64),
        }
        last = orbit[-1:], rows[-1:]
