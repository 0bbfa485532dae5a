"""The frozen transient of an ensemble, and the recording that follows it."""

import math
import tempfile
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hillseq.core import (
    STATE,
    Columns,
    Motion,
    OrbitCost,
    Orbits,
    Report,
    Status,
    check_held,
    cut_at_crossings,
    outcome_attrs,
    wrapped,
)
from hillseq.errors import InputError
from hillseq.progress import Progress

_TRIED = 8  # orbits, from which the cost of all is estimated
_BATCH_PULSES = 1 << 18
_MOST_LANES = 16
_MOST_UNSPILLED = 1 << 21  # pulses of a batch; the crossings of a larger one wait in a temporary file


def transient_orbits(motion: Motion, starts: np.ndarray, transient: float, progress: Report = None) -> Orbits:
    """Let the `starts` move with θ frozen for the `transient`, and record only their ends."""
    if not 0 <= transient < np.inf:
        raise InputError(f"the transient must be finite and not negative, not {transient}")
    settling = replace(motion, frozen=True, signal=False)
    return settling.follow(starts, transient, crossings=False, progress=progress or Progress("transient"))


def _settled(
    motion: Motion, starts: np.ndarray, transient: float, progress: Report = None
) -> tuple[np.ndarray, Callable[[Orbits], Orbits]]:
    """Return the states after the transient, and what gives their later orbits its status and its error.

    An orbit that has ended in the transient has the state NaN.
    """
    if transient == 0:
        return starts, lambda orbits: orbits
    early = transient_orbits(motion, starts, transient, progress)
    going = early.status == Status.FINISHED

    def completed(orbits: Orbits) -> Orbits:
        errors = orbits.energy_error
        if errors is not None and early.energy_error is not None:
            errors = np.fmax(errors, early.energy_error)
        return replace(orbits, status=np.where(going, orbits.status, early.status), energy_error=errors)

    return wrapped(np.where(going[:, None], early.end[:, STATE], np.nan), motion.system._angles), completed


def record_orbits(
    motion: Motion, starts: np.ndarray, transient: float, until: float, times: ArrayLike
) -> Orbits:
    """Follow the `starts` after their transient. An orbit that ends in the transient has only its status."""
    states, completed = _settled(motion, starts, transient)
    return completed(motion.follow(states, until, times=times, progress=Progress("recording")))


def recorded_time(motion: Motion, cycles: float | None, until: float | None) -> float:
    """Return how long to record, from a number of `cycles` or from a time."""
    if (cycles is None) == (until is None):
        raise InputError("say how long to record, by either cycles or until")
    time = motion.system.period * cycles if until is None else until
    if not time > 0:
        raise InputError(
            "the number of cycles, or the time until which to record, must be positive,"
            f" not {cycles or until or 0}"
        )
    return time


def trial_cost(motion: Motion, starts: np.ndarray, transient: float, until: float) -> OrbitCost:
    """Estimate the cost of one orbit from a few of the `starts`."""
    return motion.cost(starts[:: math.ceil(len(starts) / _TRIED) or 1], transient, until)


def check_cost(motion: Motion, starts: np.ndarray, size: int, transient: float, until: float) -> float:
    """Refuse `size` orbits like those of these `starts` if they are too many. Return the pulses of each."""
    cost = trial_cost(motion, starts, transient, until)
    cost.check(size)
    return cost.pulses


class Recording:
    """The pulses of an ensemble after its transient, which are recorded batch by batch as they are asked for.

    After that, `status` and `energy_error` have an entry for each orbit, and `remarks` say what is odd.
    """

    def __init__(self, motion: Motion, starts: np.ndarray, transient: float, until: float) -> None:
        self.motion, self._starts, self._transient, self._until = motion, starts, transient, until
        self._each = max(check_cost(motion, starts, len(starts), transient, until), 1)
        self.status, self.energy_error = np.zeros(len(starts), np.int8), np.full(len(starts), np.nan)
        self.remarks: dict[str, None] = {}
        self.count = 0  # of the pulses

    @property
    def attrs(self) -> dict[str, Any]:
        return outcome_attrs(self.status, self.energy_error)

    def pieces(self, folder: Path | None = None, at_once: bool = False) -> Iterator[Columns]:
        """Yield the table of pulses in pieces: at least one. Any temporary file goes into the `folder`."""
        size, lot, progress = len(self._starts), _MOST_LANES * self.motion.threads, Progress("recording")
        batch = max(size, 1) if at_once else lot * math.ceil(_BATCH_PULSES / self._each / lot)
        for first in range(0, max(size, 1), batch):
            starts, part = self._starts[first : first + batch], slice(first, first + batch)

            def report(done: float, before: int = first, count: int = len(starts)) -> None:
                progress((before + count * done) / max(size, 1))

            of_transient = None if batch >= size else _silent  # a batch's is short
            states, completed = _settled(self.motion, starts, self._transient, of_transient)
            is_long = not at_once and len(starts) * self._each > _MOST_UNSPILLED
            with tempfile.TemporaryFile(dir=folder) if is_long else nullcontext() as file:
                orbits, tables = self.motion.pulses(states, self._until, file, report)
                for table in tables:
                    self.count += len(table["F"])
                    yield table | {"trajectory": table["trajectory"] + first} if first else table
            orbits = completed(orbits)
            self.status[part] = orbits.status
            self.energy_error[part] = np.nan if orbits.energy_error is None else orbits.energy_error
            self.remarks |= dict.fromkeys(self.motion.remarks(states, orbits))

    def table(self) -> Columns:
        """Return the whole table of pulses, with little more memory than it takes."""
        none = np.empty((0, self._starts.shape[1] + 3))
        columns = len(cut_at_crossings(self.motion.system, np.arange(0), none))
        self.motion.check_held(len(self._starts), self._each, columns, self._until)
        pieces = self.pieces(at_once=self.motion.writes_pulses)
        whole, rows = next(pieces), self.count
        for piece in pieces:
            check_held(0.9 * self.count, len(whole), "pulses")  # in case the estimate was far too low
            for name, column in piece.items():
                whole[name] = grown = whole[name] if whole[name].flags.owndata else whole[name].copy()
                grown.resize(self.count, refcheck=False)  # which moves pages, and copies nothing
                grown[rows:] = column
            rows = self.count
        return whole


def _silent(done: float) -> None:
    """Report no progress."""
