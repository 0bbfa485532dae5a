"""One run of a flow's compiled loop: its arrays, its threads, and what they hold at the end."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hillseq.core import ENERGY, FAR, STATE, TIME, Crossings, Report, Status, check_held
from hillseq.flows import _rows as row
from hillseq.flows._clock import emit_clock
from hillseq.flows._defect import emit_review, slack_for
from hillseq.flows._lane_loop import SLOTS, FlowBatch, FlowSpace, advance_flow
from hillseq.flows._machine_code import compiled_routine, emit_search
from hillseq.flows._rows import FlowLayout, layout_of
from hillseq.flows._scales import natural_scales
from hillseq.flows._spill import Spill
from hillseq.flows._step import emit_step
from hillseq.formulas import EPSILON
from hillseq.kernels import (
    IDLE,
    Bursts,
    CrossingBuffer,
    by_orbit,
    check_run,
    compile_loop,
    orbits_done,
    private,
    run_shares,
    shares_of,
    wait_for_compilers,
)
from hillseq.taylor import native_lanes, order_for

_MOST_BLUR = 1e-4  # of the energy in one collapsed step, over the size of its terms at the start
_ROWS_AT_ONCE = 1 << 16


class _FlowShare:
    """One thread's share of the orbits. It hands its crossings to `sink`, if there is one."""

    def __init__(
        self, batch: FlowBatch, space: FlowSpace, layout: FlowLayout, sink: Callable[[Bursts], None] | None
    ) -> None:
        self.batch, self.space, self._layout, self._sink = batch, space, layout, sink
        self.buffer = CrossingBuffer(layout.dimension + 3)

    def advance(self, rounds: int) -> bool:
        if not rounds:  # the call that compiles
            wait_for_compilers()
        space = self.space._replace(**self.buffer.free)
        rounds = math.ceil(rounds / self._layout.dimension * 4)  # a larger system has longer steps
        self.buffer.take(advance_flow(space, self.batch, self._layout, rounds))
        if self._sink:
            self._sink(self.buffer.bursts)
            self.buffer.bursts = []
        return bool((space.orbit != IDLE).any())

    def orbits_done(self) -> float:
        work = self.space.work
        return orbits_done(self.batch.launched[0], work[row.T, self.space.orbit != IDLE], work[row.UNTIL, 0])

    def rows_held(self) -> int:
        return 0 if self._sink else self.batch.counts.sum()


def _first_step(until: float) -> float:
    """Return a time that is short in any units. The step doubles from there, until the tolerance holds it."""
    _, power = math.frexp(min(abs(until), 1) or 1)
    return math.ldexp(1.0, 16 * (power // 16) - 40)


class FlowRun:
    """Orbits of a `Flow` from these `starts`, which are rows of the state, Q and any tangent vectors.

    A `sink` takes the crossings as they are found.
    """

    def __init__(
        self,
        flow: Any,
        starts: np.ndarray,
        until: float,
        times: ArrayLike = (),
        crossings: bool = False,
        sink: Spill | None = None,
    ) -> None:
        self._flow, self._dimension, self._sink = flow, len(flow.system.variables), sink
        self._states, times = starts[:, : self._dimension], np.require(np.ravel(times), float, ["C", "W"])
        lanes = native_lanes() if flow.lanes is None else flow.lanes
        check_run(len(starts), np.append(times, until), flow.tolerance, flow.threads, lanes)
        check_held(len(starts) * len(times), self._dimension + 3, "samples")
        self._observer = flow.observer((starts.shape[1] - 1) // self._dimension - 1)
        self._energy_size, level_size = self._observer.magnitudes(self._states)
        self.batch, self._shares = self._new_batch(starts, times, level_size), []
        self._parts = shares_of(len(starts), flow.threads)
        layout = layout_of(self._observer.program, flow.order or order_for(flow.tolerance))
        for part in self._parts:
            own = {name: array[part] for name, array in self.batch._asdict().items()}
            own |= {"times": times, "angles": self.batch.angles, "launched": np.zeros(1, np.int64)}
            space = self._new_space(layout, lanes, until, crossings)
            own_sink = partial(sink, part.start) if sink else None
            self._shares.append(_FlowShare(FlowBatch(**own), space, layout, own_sink))

    def _new_batch(self, starts: np.ndarray, times: np.ndarray, level_size: np.ndarray) -> FlowBatch:
        size, seen, angles = len(starts), self._observer(self._states), self._observer.program.angles
        valid, self._energy = np.isfinite(self._states).all(axis=1) & seen.finite, seen.energy
        can_blur = (self._energy_size > 0) & bool(self._observer.program.poles)  # from rest there is no scale
        return FlowBatch(
            starts=starts,
            levels=np.where(abs(seen.level) <= 2 * EPSILON * level_size, 0.0, np.nan),
            escape_squared=np.square(self._flow.escape_radii(self._states, self._observer)),
            most_blur=np.where(can_blur, _MOST_BLUR * self._energy_size, np.inf),
            times=times,
            samples=np.full((size, len(times), self._dimension + 3), np.nan),
            angles=np.array(angles, np.int64),
            turns=np.zeros((size, len(times), len(angles))),
            ends=np.column_stack([np.zeros(size), starts, np.zeros_like(starts)]),  # of invalid starts too
            status=np.where(valid, Status.FINISHED, Status.INVALID_START).astype(np.int8),
            counts=np.zeros(size, np.int64),
            lost=np.zeros(size),
            launched=np.zeros(1, np.int64),
        )

    def _new_space(self, layout: FlowLayout, lanes: int, until: float, crossings: bool) -> FlowSpace:
        program, order, tolerance = self._observer.program, layout.order, self._flow.tolerance
        work, queue = private(layout.height, lanes), private(layout.height, SLOTS)
        for array in (work, queue):
            array[layout.constants : layout.series] = self._observer.constants[:, None]
        work[row.UNTIL], work[row.FIRST_STEP] = until, _first_step(until)
        work[row.DIRECTION] = -1 if until < 0 else 1
        work[row.TOLERANCE], work[row.SLACK] = tolerance, slack_for(tolerance, order)
        work[row.WANTED], orbit = 1 if crossings else -1, private(lanes, dtype=np.int64)
        orbit[:] = IDLE
        return FlowSpace(
            step=compiled_routine(emit_step, program, order, lanes).address,
            review=compiled_routine(emit_review, program, order, lanes).address,
            clock=compiled_routine(emit_clock, program, order, lanes).address,
            search=compiled_routine(emit_search, program, order, SLOTS).address if crossings else 0,
            work=work,
            queue=queue,
            orbit=orbit,
            sampled=private(lanes, dtype=np.int64),
            table=private(order + 1, order + 1),
            roots=private(2 * order + 1),
        )

    def tried(self, steps: int) -> tuple[float, int]:
        """Take so many steps in each lane of one thread. Return the orbits' worth done, and all steps."""
        (share,), rounds = self._shares, steps * self._dimension // 4
        compile_loop(share)
        share.advance(rounds)
        return share.orbits_done(), steps * len(share.space.orbit)

    def finish(self, progress: Report) -> "FlowRun":
        """Follow every orbit to its end."""
        run_shares(self._shares, len(self._states), progress, columns=self._dimension + 4)
        status = self.batch.status
        if self._flow.escape_radius is None and len(ended := np.flatnonzero(status == Status.SINGULAR)):
            states, ends = self._states[ended], self._last_states[ended]
            far = abs(ends) > FAR * np.maximum(abs(states), natural_scales(self._observer, states).state)
            ran_away = far[:, self._observer.program.distances].any(axis=1)  # in a finite time
            status[ended[ran_away]] = Status.ESCAPED
        return self

    @property
    def _last_states(self) -> np.ndarray:
        return self.batch.ends[:, 1 : 1 + self._dimension]

    def crossings(self) -> Crossings:
        """Return the crossings that no sink has taken. This uses them up."""
        counts = self.batch.counts[:, None] * (self._sink is None)
        bursts = [share.buffer.bursts for share in self._shares]
        return by_orbit(counts, self._parts, bursts, self._dimension + 3)[0]

    def samples(self) -> np.ndarray:
        """Complete the samples in place, with their energies and their angles' whole turns."""
        rows, angles = self.batch.samples.reshape(-1, self._dimension + 3), self.batch.angles
        turns = self.batch.turns.reshape(len(rows), len(angles))
        for first in range(0, len(rows), _ROWS_AT_ONCE):
            own = rows[part := slice(first, first + _ROWS_AT_ONCE)]
            energies = self._observer.energy(own[:, STATE], own[:, TIME])
            own[:, ENERGY] = np.where(np.isnan(own[:, TIME]), np.nan, energies)
            own[:, 1 + angles] += 2 * np.pi * turns[part]
        return self.batch.samples

    def ends(self) -> tuple[np.ndarray, np.ndarray]:
        """Return each orbit's last t, state, E and Q, and its energy's error over the size of its terms."""
        t, (values, turns) = self.batch.ends[:, 0], np.hsplit(self.batch.ends[:, 1:], 2)
        energy, state = self._observer.energy(self._last_states, t), self._last_states
        size = np.maximum(self._energy_size, self._observer.magnitudes(state, t)[0])
        with np.errstate(all="ignore"):
            lost = self.batch.lost if self._observer.program.is_driven else abs(energy - self._energy)
            errors = np.where(lost == 0, 0, lost / size)
        state = state + 2 * np.pi * turns[:, : self._dimension]
        return np.column_stack([t, state, energy, values[:, self._dimension]]), errors
