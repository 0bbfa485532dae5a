"""The public functions: simulate, sequence, fit, compare, plot. Import them from `hillseq`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias, get_type_hints

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hillseq.cpus import usable_cpus
from hillseq.dynamics.system import System
from hillseq.errors import InputError, checked
from hillseq.models.comparison import Comparison, compare
from hillseq.models.estimate import Analysis, analyse
from hillseq.models.summary import summarise
from hillseq.plotting.comparison import draw_comparison
from hillseq.plotting.markov import draw_markov
from hillseq.plotting.orbits import draw_orbits
from hillseq.plotting.sequence import draw_matrix, draw_sequences, draw_survival, draw_variance
from hillseq.plotting.style import users_axes_or_ours
from hillseq.sequences import markov
from hillseq.sequences.markov import MarkovTest
from hillseq.sequences.sequence import TABLE_COLUMNS, Sequence, from_pulses, from_table
from hillseq.sequences.streams import in_memory

if TYPE_CHECKING:  # `hillseq.plotting` must be the first to import Matplotlib
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hillseq.dynamics.periodic import PeriodicOrbit

Pulses: TypeAlias = Sequence | pd.DataFrame | ArrayLike
"""A sequence, or whatever `sequence` makes one from."""
_SHORT_STRETCHES = 20
_MOST_THREADS = 4  # each holds a copy of the values
_SAFE_RANGE = 1e-100, 1e100  # variances of sums of such values neither overflow nor vanish


def simulate(system: System, size: int, cycles: float, *, threads: int = 1, **cloud: Any) -> pd.DataFrame:
    """Run the cloud protocol, and return one row per pulse. `attrs["status"]` counts the escapes.

    Other keywords are the fields of `hillseq.dynamics.cloud.Cloud`, such as `energy`, `frozen` and `seed`.
    With `sampling`, a time step, the orbits are read as a solver's output would be, and their `areas` may be
    `"summed"` instead of `"exact"`.
    """
    from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts

    _expect(System, system=system)
    types, fields = get_type_hints(Cloud), {"size": size, "cycles": cycles, **cloud}
    if unknown := sorted(fields.keys() - types.keys()):
        raise InputError(f"simulate has no keyword {unknown[0]}; it has threads, {', '.join(types)}")
    fields = {name: checked(types[name], **{name: value}) for name, value in fields.items()}
    orbits = Cloud(**fields).run(system, checked(int, threads=threads))
    pulses = pd.DataFrame(pulse_table(orbits))
    pulses.attrs["status"] = status_counts(orbits)
    return pulses


def periodic_orbit(
    system: System, state: ArrayLike, period: float, *, frozen: bool = False, theta0: float = 0.0
) -> PeriodicOrbit:
    """The periodic orbit near a guess of its `state`, (x, y, vx, vy), and of its `period`.

    A `frozen` orbit keeps the guess's energy. A driven one takes the nearest whole number of cycles.
    """
    from hillseq.dynamics import periodic

    _expect(System, system=system)
    return periodic.periodic_orbit(
        system,
        checked(tuple[float, float, float, float], state=state),
        checked(float, period=period),
        frozen=checked(bool, frozen=frozen),
        theta0=checked(float, theta0=theta0),
    )


def sticky_orbits(
    system: System, size: int = 64, duration: float = 10_000, *, transient: float = 10_000, **cloud: Any
) -> pd.DataFrame:
    """Run a frozen sea, and find the periodic orbits at the centres of the islands that hold it longest.

    The table has a row for each, with its `PeriodicOrbit` as `centre`. Other keywords are those of
    `simulate`, such as `energy`, `theta0`, `x0`, `seed` and `threads`.
    """
    from hillseq.dynamics.cloud import Cloud
    from hillseq.dynamics.islands import families, island_table
    from hillseq.dynamics.locking import BLOCK, find_locks
    from hillseq.dynamics.shapes import Section

    _expect(System, system=system)
    if fixed := sorted(cloud.keys() & {"cycles", "frozen", "section", "sampling", "areas"}):
        raise InputError(f"sticky_orbits reads a frozen sea exactly on y = 0, so it takes no {fixed[0]}")
    if not (cycles := checked(float, duration=duration) / system.period) > 0:
        raise InputError(f"the duration must be positive, not {duration}")
    sea = simulate(system, size, cycles, transient=transient, frozen=True, **cloud)
    section = Section(
        system, float(cloud.get("energy", Cloud.energy)), float(cloud.get("theta0", Cloud.theta0))
    )
    found = families(section, find_locks(section, [{name: sea[name].to_numpy() for name in sea}], BLOCK))
    centres = [island.centre for family in found for island in family]
    return island_table(section, found, max(len(sea), 1)).assign(centre=centres)


def sequence(pulses: Pulses, groups: ArrayLike | None = None) -> Sequence:
    """A sequence from pulse values, or from the table of `simulate`. Its `notes` say what was assumed.

    The values are an array, a matrix with a trajectory in each row, or a list of arrays. NaN, NaT and masks
    are gaps. `groups` has a label for each value, or names a column of the table that has them.
    """
    if isinstance(pulses, Sequence):
        if groups is not None:
            raise InputError("a sequence has its trajectories already; leave out groups")
        return pulses
    if not isinstance(pulses, pd.DataFrame):
        if isinstance(groups, str):
            raise InputError(
                f"groups={groups!r} names a column, but the values are no table; pass the labels"
            )
        return from_pulses(pulses, groups)
    others = list(pulses.columns)
    if isinstance(groups, str):
        if groups not in others:
            raise InputError(f"groups: the table has no column {groups!r}")
        others.remove(groups)
        groups = pulses[groups]
    if set(pulses.columns) >= TABLE_COLUMNS:
        return from_table(pulses, groups)
    if len(others) != 1:
        raise InputError("a table needs the columns trajectory, T and F; otherwise pass one of its columns")
    return from_pulses(pulses[others[0]], groups)


def _expect(kind: type, **argument: Any) -> None:
    ((name, value),) = argument.items()
    if not isinstance(value, kind):
        raise InputError(f"{name} must be of type {kind.__name__}, not {type(value).__name__}")


def _options(**given: Any) -> dict[str, Any]:
    options = {name: checked(int, **{name: value}) for name, value in given.items()}
    if not (3 <= options["bins"] <= 100 and options["tau"] >= 2 and min(options.values()) >= 0):
        raise InputError(
            "bins must be from 3 to 100, tau at least 2, and the seed and resamples not negative"
        )
    return options


def _usable(pulses: Pulses, options: dict[str, Any], parts: int = 1) -> Sequence:
    pulses, bins, tau = sequence(pulses), options["bins"], options["tau"]
    if (count := len(pulses.values)) < (least := parts * max(100 * bins, 10 * tau)):
        raise InputError(f"{count} pulses are too few: {bins} bins and tau = {tau} need {least}")
    if (pairs := count - pulses.trajectory[-1] - 1) < (least := parts * 50 * bins):
        raise InputError(
            f"only {pairs} of the {count} pulses have a successor, and {bins} bins need {least};"
            " check the gaps and the groups"
        )
    if (largest := pulses.values.max()) == (smallest := pulses.values.min()):
        raise InputError("the signal is constant")
    if not _SAFE_RANGE[0] < (size := max(largest, -smallest)) < _SAFE_RANGE[1]:
        raise InputError(f"the values reach {size:.3g}; rescale them, or mark a fill value as a gap")
    return pulses


def fit(pulses: Pulses, *, bins: int = 10, tau: int = 100, resamples: int = 400, seed: int = 0) -> Analysis:
    """Fit the minimal model. Intervals come from a jackknife, unless `resamples` is 0.

    The `notes` begin with those of the sequence.
    """
    options = _options(bins=bins, tau=tau, resamples=resamples, seed=seed)
    pulses = _usable(pulses, options)
    threads = min(usable_cpus(), _MOST_THREADS)
    analysis = analyse(pulses.values, pulses.trajectory, pulses.durations, threads=threads, **options)
    notes = list(pulses.notes)
    if pulses.missing:
        notes.append(f"{pulses.missing} missing values break the runs around them")
    if (length := len(pulses.values) / (pulses.trajectory[-1] + 1)) < _SHORT_STRETCHES:
        notes.append(
            f"a stretch has only {length:.2g} pulses on average; its end cuts runs, and lowers P_s and S"
        )
    return replace(analysis, notes=notes + analysis.notes)


def markov_test(pulses: Pulses, *, bins: int = 10, tau: int = 100) -> MarkovTest:
    """Implied timescales and the Chapman-Kolmogorov test of the bins, at lags up to `tau`."""
    options = _options(bins=bins, tau=tau)
    pulses = _usable(pulses, options)
    return markov.markov_test(in_memory(pulses.values, pulses.trajectory), **options)


def summary(pulses: Pulses, analysis: Analysis, test: MarkovTest | None = None) -> str:
    """In words: whether the signal is sticky, where and by how much, and whether the bins are Markov."""
    _expect(Analysis, analysis=analysis)
    if test is not None:
        _expect(MarkovTest, test=test)
    if np.isnan(analysis.estimates[0].error):
        raise InputError("a summary needs intervals, so do not fit with resamples=0")
    return "\n".join(summarise(analysis, np.bincount(sequence(pulses).trajectory), test))


def compare_models(
    pulses: Pulses,
    held_out: Pulses | None = None,
    *,
    bins: int = 10,
    tau: int = 100,
    resamples: int = 400,
    seed: int = 0,
) -> Comparison:
    """Fit the bin matrix, the minimal model and the memory model, and test them on other trajectories.

    Without `held_out`, the first half of the trajectories is fitted and the second half is the test.
    """
    options = _options(bins=bins, tau=tau, resamples=resamples, seed=seed)
    if options["resamples"] < 1:
        raise InputError("resamples must be positive")
    if held_out is None:
        pulses = _usable(pulses, options, parts=2)
        trajectory, count = pulses.trajectory, pulses.trajectory[-1] + 1
        cut = np.searchsorted(trajectory, count // 2) if count >= 16 else len(trajectory) // 2
        streams = [
            in_memory(pulses.values[half], trajectory[half]) for half in (slice(cut), slice(cut, None))
        ]
    else:
        parts = [_usable(part, options) for part in (pulses, held_out)]
        streams = [in_memory(part.values, part.trajectory) for part in parts]
    return compare(streams[0], streams[1], **options)


def _figure_of(axes: Axes) -> Figure:
    figure = axes.get_figure(root=True)
    assert figure is not None
    return figure


def plot_comparison(comparison: Comparison, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw c_s(τ), red P(τ) and blue P(τ), measured and predicted, on three axes or on a new figure."""
    _expect(Comparison, comparison=comparison)
    with users_axes_or_ours(axes, 1, 3, size=(3.2, 3)) as panel:
        draw_comparison(panel, comparison.c_s, comparison.survival)
        panel[0].legend()
    return _figure_of(panel[0])


def plot_orbits(
    orbits: PeriodicOrbit | Iterable[PeriodicOrbit], axes: Iterable[Axes] | None = None
) -> Figure:
    """Draw periodic orbits on the section and in the plane, on two axes or on a new figure."""
    from hillseq.dynamics.periodic import PeriodicOrbit

    listed = list(orbits) if isinstance(orbits, Iterable) else [orbits]
    for orbit in listed:
        _expect(PeriodicOrbit, orbits=orbit)
    with users_axes_or_ours(axes, 1, 2, size=(4.6, 3.6)) as (section, plane):
        draw_orbits(section, plane, listed)
    return _figure_of(section)


def plot_markov(test: MarkovTest, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw the implied timescales, and the test from red and from blue, on three axes or on a new figure."""
    _expect(MarkovTest, test=test)
    with users_axes_or_ours(axes, 1, 3, size=(3.2, 3)) as panel:
        draw_markov(panel, test.timescales, test.transitions)
        panel[0].legend()
        panel[1].legend()
    return _figure_of(panel[0])


def plot(pulses: Pulses, analysis: Analysis, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw the sequence image, the P matrix, P(τ) and Var(Q) on four axes, or on a new figure."""
    _expect(Analysis, analysis=analysis)
    if not len((pulses := sequence(pulses)).values):
        raise InputError("there are no pulses")
    lengths = np.bincount(pulses.trajectory)
    width = int(min(50, np.quantile(lengths, 0.75)))
    place = np.arange(len(pulses.values)) - (np.cumsum(lengths) - lengths)[pulses.trajectory]
    whole_rows = pulses.values[place < (lengths // width * width)[pulses.trajectory]].reshape(-1, width)
    with users_axes_or_ours(axes, 2, 2, size=(4.4, 3.8)) as (image, matrix, survival, spreading):
        draw_sequences(image, whole_rows - pulses.values.mean(), "pulse minus the mean")
        image.set_ylabel("pieces, sorted by their mean")
        matrix.figure.colorbar(draw_matrix(matrix, analysis.curves), label="$P_{n,m}$")
        draw_survival(survival, analysis.curves, "measured", "+", 1.0, naive=True)
        draw_variance(spreading, analysis.curves, "digitised", "k")
        survival.legend(loc="lower right")
        spreading.legend()
    return _figure_of(image)
