"""The threads that run the kernel, and the buffers through which their crossings come back."""

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from itertools import pairwise
from typing import Any

import numpy as np

from hillseq.dynamics.compiled import crossing, kernel, layout, sheet
from hillseq.dynamics.compiled.grids import NUMBER, OWNER, Grids
from hillseq.dynamics.compiled.settings import NO_SECTION, X_UP, Y_BOTH, Settings
from hillseq.dynamics.equations import Parameters
from hillseq.dynamics.orbits import Column, Grid
from hillseq.errors import InputError

MAX_ROWS = 50_000_000
"""The most crossings, or samples, that one call holds in memory."""

_BUFFER_ROWS = 1 << 14
_LARGEST_BUFFER = 1 << 18  # buffers double, since NumPy gets large ones quicker, as huge pages
_FEWEST_ROWS = 1 << 12  # more than one round can need
_ROUNDS = 40_000  # a few hundredths of a second between looks at Ctrl-C
_STEPS_PER_TIME = 100  # roughly; a sample on a grid costs about as much as a step

Bursts = list[tuple[np.ndarray, np.ndarray]]
"""The crossings that each call of the kernel left in a buffer, as pairs of (their owners, their rows)."""


class Workers:
    """The threads among which a batch of orbits is shared. They fill in its samples, status and counts."""

    def __init__(
        self,
        batch: kernel.Batch,
        settings: Settings,
        parameters: Parameters,
        grids: Sequence[Grid],
        threads: int,
        lanes: int,
    ) -> None:
        self._batch, size = batch, len(batch.starts)
        self._seen = np.zeros((size, len(grids)), np.int64)
        self._Q = np.zeros((size, len(grids), len(batch.times)))
        cuts = np.linspace(0, size, min(threads, max(size, 1)) + 1).astype(int)
        self._parts = [slice(*pair) for pair in pairwise(cuts)]
        self._workers = []
        for part in self._parts:
            own = batch._replace(
                starts=batch.starts[part],
                samples=batch.samples[part],
                status=batch.status[part],
                counts=batch.counts[part],
                launched=batch.launched.copy(),
            )
            space = _workspace(parameters, settings.order, lanes)
            outputs = self._seen[part], self._Q[part]
            readers = _readers(grids, settings, parameters, space, batch.times, *outputs) if grids else None
            self._workers.append(_Worker(own, settings, space, readers))

    def run(self, progress: Callable[[float], None] | None) -> None:
        """Integrate every orbit of the batch to its end, and tell `progress` the fraction that is done."""
        stop, size = threading.Event(), max(len(self._batch.starts), 1)

        def report() -> None:
            if progress:
                progress(sum(worker.orbits_done() for worker in self._workers) / size)

        if len(self._workers) == 1:  # starting a thread takes longer than a short orbit
            self._workers[0].run(stop, self._rows, report)
            return
        self._workers[0].advance(0)  # compile in the thread that Ctrl-C reaches
        with ThreadPoolExecutor(len(self._workers)) as pool:
            try:
                pending = {pool.submit(worker.run, stop, self._rows) for worker in self._workers}
                while pending:
                    done, pending = wait(pending, timeout=0.2, return_when=FIRST_EXCEPTION)
                    for future in done:
                        future.result()
                    report()
            finally:
                stop.set()

    def crossings(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the orbit of each exact crossing, and the crossings themselves, ordered by orbit."""
        (found,) = self._collect(self._batch.counts[:, None], [worker.found for worker in self._workers])
        return found

    def readings(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """Yield for each time grid the orbit of each crossing, the crossings, and Q at the sample times."""
        for grid, found in enumerate(self._collect(self._seen, [worker.seen for worker in self._workers])):
            yield *found, self._Q[:, grid]

    def _rows(self) -> int:
        return self._batch.counts.sum() + self._seen.sum()

    def _collect(self, counts: np.ndarray, bursts: list[Bursts]) -> list[tuple[np.ndarray, np.ndarray]]:
        """Sort crossings, which came interleaved by lane, by orbit. `counts` is as [orbit, grid]."""
        crossings = np.empty((counts.sum(), len(Column)))
        offsets = np.cumsum(counts.T).reshape(counts.T.shape).T - counts
        whole_rows = np.dtype((np.void, crossings.itemsize * len(Column)))

        def deliver(part: slice, waiting: Bursts) -> None:
            firsts = offsets[part].ravel()
            while waiting:
                owners, rows = waiting.pop()
                crossings.view(whole_rows)[firsts[owners[:, OWNER]] + owners[:, NUMBER]] = rows.view(
                    whole_rows
                )

        with ThreadPoolExecutor(len(bursts)) as pool:  # a thread starts only when it is given work
            list((pool.map if len(bursts) > 1 else map)(deliver, self._parts, bursts))
        ends = np.cumsum(counts.sum(axis=0))
        return [
            (np.repeat(np.arange(len(own)), own), crossings[end - own.sum() : end])
            for own, end in zip(counts.T, ends, strict=True)
        ]


class _Worker:
    """One thread's share of a batch, run in short bursts, with the crossings that each burst found."""

    def __init__(
        self, batch: kernel.Batch, settings: Settings, space: kernel.Workspace, grids: Grids | None
    ) -> None:
        self.batch, self.settings, self.space, self.grids = batch, settings, space, grids
        self.found: Bursts = []
        self.seen: Bursts = []
        self._buffer_rows = len(space.crossings)

    def advance(self, rounds: int) -> None:
        if (grids := self.grids) is None:
            n = kernel.advance(self.space, self.batch, self.settings, rounds)
        else:
            rounds = math.ceil(rounds / (1 + 1 / (_STEPS_PER_TIME * grids.steps.min())))
            n = kernel.advance_on_grids(self.space, self.batch, self.settings, rounds, grids)
            self.seen.append(
                (grids.owners[: grids.found[0]].copy(), grids.crossings[: grids.found[0]].copy())
            )
        owners, crossings = self.space.owners, self.space.crossings
        self.found.append((owners[:n], crossings[:n]))
        if len(owners) - n >= _FEWEST_ROWS:
            self.space = self.space._replace(owners=owners[n:], crossings=crossings[n:])
        else:
            self._buffer_rows = min(2 * self._buffer_rows, _LARGEST_BUFFER)
            self.space = self.space._replace(**_buffer(self._buffer_rows))

    def run(
        self, stop: threading.Event, rows_held: Callable[[], int], report: Callable[[], None] | None = None
    ) -> None:
        while not stop.is_set():
            self.advance(_ROUNDS)
            if report:
                report()
            if (self.space.orbit == kernel.IDLE).all():
                return
            if len(self.found) % 16 == 0 and rows_held() > MAX_ROWS:
                raise InputError(
                    f"more than {MAX_ROWS:,} crossings: ask for fewer or shorter orbits at a time"
                )

    def orbits_done(self) -> float:
        running = self.space.work[layout.T, self.space.orbit != kernel.IDLE]
        shares = np.clip(np.nan_to_num(running / (self.batch.times[-1] or 1)), 0, 1)
        return float(self.batch.launched[0] - len(running) + shares.sum())


def _private(*shape: int, dtype: type = float) -> np.ndarray:
    """Allocate zeros on cache lines of their own, since threads that share a line wait on each other."""
    size = math.prod(shape)
    memory: np.ndarray = np.zeros(size + 32, dtype)
    return memory[-memory.ctypes.data % 128 // 8 :][:size].reshape(shape)


def _buffer(rows: int) -> dict[str, Any]:
    return {"crossings": np.empty((rows, len(Column))), "owners": np.empty((rows, 2), np.int64)}


def _workspace(parameters: Parameters, order: int, lanes: int) -> kernel.Workspace:
    space = kernel.Workspace(
        work=_private(layout.work_rows(order), lanes),
        orbit=_private(lanes, dtype=np.int64),
        sampled=_private(lanes, dtype=np.int64),
        table=_private(order + 1, order + 1),
        roots=_private(2 * order + 1),
        **_buffer(_BUFFER_ROWS),
        queue=_private(layout.work_rows(order), crossing.SLOTS),
    )
    space.queue[crossing.MU2] = 0.5 - parameters.centre
    space.work[layout.PARAMETERS : layout.SERIES] = np.array(parameters, dtype=float)[:, None]
    space.orbit[:] = kernel.IDLE
    return space


def _readers(
    grids: Sequence[Grid],
    settings: Settings,
    parameters: Parameters,
    space: kernel.Workspace,
    times: np.ndarray,
    counts: np.ndarray,
    Q: np.ndarray,
) -> Grids:
    lanes = len(space.orbit)
    capacity = _BUFFER_ROWS + lanes * len(space.roots) * len(grids)
    readers = Grids(
        steps=np.array([grid.sampling for grid in grids], float),
        summed=np.array([grid.areas == "summed" for grid in grids]),
        misses=np.array([grid.misses and settings.section != NO_SECTION for grid in grids]),
        level=int(Column.x if settings.section == X_UP else Column.y),
        both_ways=settings.section == Y_BOTH,
        times=times,
        locate=sheet.compiled_task("locate", settings.order, lanes).address,
        evaluate=sheet.compiled_task("evaluate", settings.order, lanes).address,
        sheet=_private(sheet.ROWS, sheet.SLOTS),
        orbit=_private(lanes, dtype=np.int64),
        taken=_private(lanes, len(grids), dtype=np.int64),
        last=_private(lanes, len(grids), len(Column)),
        passed=_private(lanes, len(grids), dtype=np.int64),
        Q=Q,
        counts=counts.reshape(-1),
        **_buffer(capacity),
        found=_private(1, dtype=np.int64),
    )
    readers.orbit[:] = kernel.IDLE
    readers.sheet[sheet.MU2], readers.sheet[sheet.ATTRACTION] = settings.mu2, parameters.gamma
    return readers
