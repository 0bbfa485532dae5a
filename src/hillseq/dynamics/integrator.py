"""Integrate many orbits: checks, threads and buffers around the kernel."""

import math
import threading
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from hillseq.dynamics.compiled import kernel, step
from hillseq.dynamics.coordinates import MAX_RADIUS
from hillseq.dynamics.equations import Parameters
from hillseq.dynamics.orbits import ESCAPE_RADIUS, STATE, TOLERANCE, Column, Orbits, Status
from hillseq.dynamics.system import System
from hillseq.dynamics.taylor.convolution import BLOCK
from hillseq.errors import InputError

COLUMNS = tuple(column.name for column in Column)
SECTIONS = {None: kernel.NO_SECTION, "y_up": kernel.Y_UP, "y_both": kernel.Y_BOTH, "x_up": kernel.X_UP}
LANES = 8
MAX_ROWS = 50_000_000
"""The most crossings, or samples, that one call holds in memory."""

_BUFFER_ROWS = 1 << 14
_ROUNDS = 10_000  # a few hundredths of a second between looks at Ctrl-C


def order_for(tolerance: float) -> int:
    """Whole blocks, at a little over the textbook -ln(tolerance)/2: high orders are the cheapest per term."""
    return BLOCK * max(3, math.ceil(-0.6 * math.log(tolerance) / BLOCK))


def integrate(
    system: System,
    states: ArrayLike,
    until: float,
    *,
    theta0: float = 0.0,
    frozen: bool = False,
    times: ArrayLike = (),
    section: str | None = "y_up",
    tolerance: float = TOLERANCE,
    escape_radius: float = ESCAPE_RADIUS,
    threads: int = 1,
    lanes: int = LANES,
    progress: Callable[[float], None] | None = None,
) -> Orbits:
    """Follow `states`, rows of (x, y, vx, vy), from t = 0 to `until`, which may be negative.

    θ is `theta0 + t`, or stays at `theta0` if `frozen`. The section is `y_up` (y = 0 with y' > 0),
    `y_both`, `x_up` or None; a start on it is not a crossing. `times` run from 0 toward `until`.
    An orbit's result is the same to the last bit for any `threads`, `lanes` and companions.
    """
    states = np.atleast_2d(np.asarray(states, dtype=float))
    times = np.append(np.asarray(times, dtype=float), until)
    direction = -1.0 if until < 0 else 1.0
    _check(states, times * direction, theta0, section, tolerance, escape_radius, threads, lanes)

    driving, order = system.driving(frozen), order_for(tolerance)
    compiled = step.compiled_step(step.Variant(driving, system.mu2 == 0.5, section == "x_up", order, lanes))
    settings = kernel.Settings(
        step=compiled.address,
        order=order,
        section=SECTIONS[section],
        mu2=float(system.mu2),
        direction=direction,
        escape_squared=float(escape_radius) ** 2,
    )
    parameters = Parameters(
        gR=system.g * (system.R(theta0) if frozen else system.R_scale),
        K=system.K(theta0),
        gamma=system.g / system.g_eps,
        eps=system.eps,
        eps2=system.eps2,
        centre=0.5 - system.mu2,
        theta0=theta0,
        tolerance=tolerance,
        direction=direction,
        escape_squared=settings.escape_squared,
        steps_per_time=2e5 * math.sqrt(max(system.g, 1)),
    )

    with np.errstate(all="ignore"):
        x, y, _, _ = states.T
        outside, energy = x**2 + y**2 > escape_radius**2, system.energy(states, theta0)
    starts = np.column_stack([states, energy])
    status = np.where(outside, Status.ESCAPED, Status.FINISHED).astype(np.int8)
    status[~np.isfinite(starts).all(axis=1)] = Status.INVALID_START
    samples = np.full((len(starts), len(times), len(COLUMNS)), np.nan)
    end = samples[:, kernel.END]  # an orbit that is never launched ends where it starts
    end[:, STATE], end[:, Column.E], end[:, Column.t], end[:, Column.Q] = states, energy, 0.0, 0.0
    counts = np.zeros(len(starts), np.int64)

    cuts = np.linspace(0, len(starts), min(threads, max(len(starts), 1)) + 1).astype(int)
    parts = [slice(*pair) for pair in pairwise(cuts)]
    workers = [
        _Worker(
            kernel.Batch(
                starts[part], times, samples[part], status[part], counts[part], np.zeros(1, np.int64)
            ),
            settings,
            _workspace(parameters, order, lanes),
        )
        for part in parts
    ]
    first = workers[0]
    kernel.advance(first.space, first.batch, settings, 0)  # compile in the thread that Ctrl-C reaches
    stop = threading.Event()
    with ThreadPoolExecutor(len(workers)) as pool:
        try:
            pending = {pool.submit(worker.run, stop, counts) for worker in workers}
            while pending:
                done, pending = wait(pending, timeout=0.2, return_when=FIRST_EXCEPTION)
                for future in done:
                    future.result()
                if progress:
                    progress(sum(worker.orbits_done() for worker in workers) / max(len(starts), 1))
        finally:
            stop.set()
        crossings = np.empty((counts.sum(), len(COLUMNS)))
        offsets = np.cumsum(counts) - counts
        list(pool.map(lambda worker, part: worker.deliver(crossings, offsets[part]), workers, parts))
    return Orbits(np.repeat(np.arange(len(starts)), counts), crossings, samples[:, : kernel.END], end, status)


class _Worker:
    """Runs one batch in short bursts, and keeps the crossings that each burst leaves in the buffer."""

    def __init__(self, batch: kernel.Batch, settings: kernel.Settings, space: kernel.Workspace) -> None:
        self.batch, self.settings, self.space = batch, settings, space
        self.found: list[tuple[np.ndarray, np.ndarray]] = []

    def run(self, stop: threading.Event, all_counts: np.ndarray) -> None:
        while not stop.is_set():
            n = kernel.advance(self.space, self.batch, self.settings, _ROUNDS)
            self.found.append((self.space.owners[:n].copy(), self.space.crossings[:n].copy()))
            if (self.space.orbit == kernel.IDLE).all():
                return
            if len(self.found) % 16 == 0 and all_counts.sum() > MAX_ROWS:
                raise InputError(
                    f"more than {MAX_ROWS:,} crossings: ask for fewer or shorter orbits at a time"
                )

    def orbits_done(self) -> float:
        running = self.space.work[step.T, self.space.orbit != kernel.IDLE]
        shares = np.clip(np.nan_to_num(running / (self.batch.times[-1] or 1)), 0, 1)
        return float(self.batch.launched[0] - len(running) + shares.sum())

    def deliver(self, crossings: np.ndarray, offsets: np.ndarray) -> None:
        """Move the crossings, which came interleaved by lane, to their places."""
        whole_rows = np.dtype((np.void, crossings.itemsize * len(COLUMNS)))
        while self.found:
            owners, rows = self.found.pop()
            places = offsets[owners[:, kernel.OWNER]] + owners[:, kernel.NUMBER]
            crossings.view(whole_rows)[places] = rows.view(whole_rows)


def _private(*shape: int, dtype: type = float) -> np.ndarray:
    """Zeros on cache lines of their own. Threads that share a line wait on each other."""
    size = math.prod(shape)
    memory: np.ndarray = np.zeros(size + 32, dtype)
    return memory[-memory.ctypes.data % 128 // 8 :][:size].reshape(shape)


def _workspace(parameters: Parameters, order: int, lanes: int) -> kernel.Workspace:
    space = kernel.Workspace(
        work=_private(step.work_rows(order), lanes),
        orbit=_private(lanes, dtype=np.int64),
        sampled=_private(lanes, dtype=np.int64),
        table=_private(order + 1, order + 1),
        roots=_private(2 * order + 1),
        crossings=np.empty((_BUFFER_ROWS, len(COLUMNS))),
        owners=np.empty((_BUFFER_ROWS, 2), np.int64),
    )
    space.work[step.PARAMETERS : step.SERIES] = np.array(parameters, dtype=float)[:, None]
    space.orbit[:] = kernel.IDLE
    return space


def _check(
    states: np.ndarray,
    forward_times: np.ndarray,
    theta0: float,
    section: str | None,
    tolerance: float,
    escape_radius: float,
    threads: int,
    lanes: int,
) -> None:
    rows = len(states) * len(forward_times)
    for valid, message in [
        (
            states.ndim == 2 and states.shape[1] == 4,
            f"states must be rows of (x, y, vx, vy), not {states.shape}",
        ),
        (np.isfinite(forward_times).all(), "until and the sample times must be finite"),
        (
            not (forward_times[:-1] > forward_times[1:]).any() and forward_times[0] >= 0,
            "times must run in order from 0 to until",
        ),
        (rows <= MAX_ROWS, f"{rows:,} samples are more than the limit of {MAX_ROWS:,}"),
        (math.isfinite(theta0), f"theta0 must be finite, not {theta0}"),
        (section in SECTIONS, f"section must be y_up, y_both, x_up or None, not {section!r}"),
        (1e-18 <= tolerance <= 1e-3, f"tolerance must lie between 1e-18 and 1e-3, not {tolerance}"),
        (
            1 < escape_radius <= MAX_RADIUS,
            f"the escape radius must lie between 1 and {MAX_RADIUS:g}, not {escape_radius}",
        ),
        (1 <= threads <= 1024, f"threads must lie between 1 and 1024, not {threads}"),
        (lanes in (1, 2, 4, 8, 16), f"lanes must be 1, 2, 4, 8 or 16, not {lanes}"),
    ]:
        if not valid:
            raise InputError(message)
