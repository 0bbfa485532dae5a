"""Integrate many orbits: check what is asked, and hand it to the kernel."""

import math
from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import ArrayLike

from hillseq.core import TOLERANCE, Orbits, Origin, Status
from hillseq.dynamics.compiled import Workers, crossing, kernel, step
from hillseq.dynamics.compiled.settings import NO_SECTION, X_UP, Y_BOTH, Y_UP, Settings
from hillseq.dynamics.coordinates import MAX_RADIUS
from hillseq.dynamics.equations import Parameters
from hillseq.dynamics.orbits import ESCAPE_RADIUS, STATE, Column, Grid
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.kernels import check_run
from hillseq.taylor import native_lanes, order_for

COLUMNS = tuple(column.name for column in Column)
SECTIONS = {None: NO_SECTION, "y_up": Y_UP, "y_both": Y_BOTH, "x_up": X_UP}


def integrate(
    system: System,
    states: ArrayLike,
    until: float,
    *,
    theta0: float = 0.0,
    frozen: bool = False,
    times: ArrayLike = (),
    section: str | None = "y_up",
    grids: Iterable[Grid] = (),
    signal: bool = True,
    tolerance: float = TOLERANCE,
    escape_radius: float = ESCAPE_RADIUS,
    threads: int = 1,
    lanes: int | None = None,
    progress: Callable[[float], None] | None = None,
) -> Orbits:
    """Follow `states`, rows of (x, y, vx, vy), from t = 0 to `until`, which may be negative.

    θ is `theta0 + system.rate * t`, or stays at `theta0` if `frozen`. The section is `y_up` (y = 0 with
    y' > 0), `y_both`, `x_up` or None; a start on it is not a crossing. `times` run from 0 toward `until`.
    Each of the `grids` reads the same orbits in its own way, into `Orbits.on_grid`.
    Without `signal`, Q is NaN, and the same orbits take less time.
    An orbit's result is the same to the last bit for any `threads`, `lanes` and companions. By default the
    lanes are those of one vector instruction.
    """
    states = np.atleast_2d(np.asarray(states, float, order="C"))  # another order would be compiled anew
    times = np.append(np.asarray(times, dtype=float), until)
    direction, lanes = -1.0 if until < 0 else 1.0, native_lanes() if lanes is None else lanes
    _check(states, theta0, section, escape_radius)
    check_run(len(states), times, tolerance, threads, lanes)
    if (grids := list(dict.fromkeys(grids))) and until < 0:
        raise InputError("a grid reads forward in time, so until must not be negative")
    if grids and not signal:
        raise InputError("a grid reads the signal, so it cannot be left out")

    driving, order = system.driving(frozen), order_for(tolerance)
    equal_masses, unit_rate = (
        bool(system.mu2 == 0.5),
        bool(frozen or system.rate == 1),
    )  # Numba needs Python's
    variant = step.Variant(driving, equal_masses, section == "x_up", order, lanes, unit_rate, bool(signal))
    settings = Settings(
        step=step.compiled_step(variant).address,
        order=order,
        section=SECTIONS[section],
        mu2=float(system.mu2),
        direction=direction,
        escape_squared=float(escape_radius) ** 2,
        search=crossing.compiled_search(order, section == "x_up").address if section else 0,
        frozen=driving == "frozen",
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
        rate=system.rate,
        upward=1 if section else -1,
        downward=1 if section == "y_both" else -1,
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
    batch = kernel.Batch(starts, times, samples, status, counts, launched=np.zeros(1, np.int64))
    workers = Workers(batch, settings, parameters, grids, threads, lanes)
    workers.run(progress)
    origin = Origin(system, theta0, frozen)
    exact = Orbits(*workers.crossings(), samples[:, : kernel.END], end, status, _origin=origin)
    if not signal:
        samples[..., Column.Q] = exact.crossings[:, Column.Q] = np.nan
    for grid, (trajectory, crossings, Q) in zip(grids, workers.readings(), strict=True):
        read = samples
        if grid.areas == "summed":
            read = samples.copy()
            read[..., Column.Q] = np.where(np.isnan(samples[..., Column.Q]), np.nan, Q)
        exact.on_grid[grid] = Orbits(
            trajectory, crossings, read[:, : kernel.END], end, status, _origin=origin
        )
    return exact


def _check(states: np.ndarray, theta0: float, section: str | None, escape_radius: float) -> None:
    for valid, message in [
        (
            states.ndim == 2 and states.shape[1] == 4,
            f"states must be rows of (x, y, vx, vy), not {states.shape}",
        ),
        (math.isfinite(theta0), f"theta0 must be finite, not {theta0}"),
        (section in SECTIONS, f"section must be y_up, y_both, x_up or None, not {section!r}"),
        (
            1 < escape_radius <= MAX_RADIUS,
            f"the escape radius must lie between 1 and {MAX_RADIUS:g}, not {escape_radius}",
        ),
    ]:
        if not valid:
            raise InputError(message)
