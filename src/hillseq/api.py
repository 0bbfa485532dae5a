"""The public functions: simulate, sequence, fit, compare, plot. Import them from `hillseq`."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.models.comparison import Comparison, compare
from hillseq.models.estimate import Analysis, analyse
from hillseq.plotting.comparison import draw_comparison
from hillseq.plotting.sequence import draw_matrix, draw_sequences, draw_survival, draw_variance
from hillseq.plotting.style import panels
from hillseq.sequences.pulses import pulse_values
from hillseq.sequences.sequence import Sequence, from_pulses
from hillseq.sequences.streams import in_memory


def simulate(system: System, size: int, cycles: float, *, threads: int = 1, **cloud: Any) -> pd.DataFrame:
    """Run the cloud protocol, and return one row per pulse. `attrs["status"]` counts the escapes.

    Other keywords are the fields of `hillseq.dynamics.cloud.Cloud`, such as `energy`, `frozen` and `seed`.
    """
    from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts

    orbits = Cloud(size, cycles, **cloud).run(system, threads)
    pulses = pd.DataFrame(pulse_table(orbits))
    pulses.attrs["status"] = status_counts(orbits)
    return pulses


def sequence(pulses: pd.DataFrame | ArrayLike, groups: ArrayLike | None = None) -> Sequence:
    """A sequence from pulse values, with optional trajectory labels, or from the table of `simulate`."""
    if not isinstance(pulses, pd.DataFrame):
        return from_pulses(pulses, groups)
    if not {"trajectory", "T", "F"} <= set(pulses):
        raise InputError("a table needs the columns trajectory, T and F; otherwise pass one of its columns")
    F, T = pulses["F"].to_numpy(float), pulses["T"].to_numpy(float)
    finite, values = np.isfinite(F + T), np.full(len(F), np.nan)
    values[finite] = pulse_values(F[finite], T[finite])
    labels = pulses["trajectory"] if groups is None else groups
    return replace(
        from_pulses(values, labels), durations=from_pulses(np.where(finite, T, np.nan), labels).values
    )


def _check(pulses: Sequence, bins: int, tau: int, seed: int, parts: int = 1) -> None:
    if not (3 <= bins <= 100 and tau >= 2 and seed >= 0):
        raise InputError("bins must be from 3 to 100, tau at least 2, and the seed not negative")
    if len(pulses.values) < (least := parts * max(100 * bins, 10 * tau)):
        raise InputError(f"{len(pulses.values)} pulses are too few: {bins} bins and tau = {tau} need {least}")
    if np.ptp(pulses.values) == 0:
        raise InputError("the signal is constant")


def fit(pulses: Sequence, *, bins: int = 10, tau: int = 100, resamples: int = 400, seed: int = 0) -> Analysis:
    """Fit the minimal model. Intervals come from a jackknife, unless `resamples` is 0."""
    _check(pulses, bins, tau, seed)
    options: dict[str, Any] = {"bins": bins, "tau": tau, "resamples": resamples, "seed": seed}
    return analyse(pulses.values, pulses.trajectory, pulses.durations, **options)


def compare_models(
    pulses: Sequence,
    held_out: Sequence | None = None,
    *,
    bins: int = 10,
    tau: int = 100,
    resamples: int = 400,
    seed: int = 0,
) -> Comparison:
    """Fit the bin matrix, the minimal model and the memory model, and test them on other trajectories.

    Without `held_out`, the first half of the trajectories is fitted and the second half is the test.
    """
    if resamples < 1:
        raise InputError("resamples must be positive")
    if held_out is None:
        _check(pulses, bins, tau, seed, parts=2)
        trajectory, count = pulses.trajectory, pulses.trajectory[-1] + 1
        cut = np.searchsorted(trajectory, count // 2) if count >= 16 else len(trajectory) // 2
        streams = [
            in_memory(pulses.values[half], trajectory[half]) for half in (slice(cut), slice(cut, None))
        ]
    else:
        for part in (pulses, held_out):
            _check(part, bins, tau, seed)
        streams = [in_memory(part.values, part.trajectory) for part in (pulses, held_out)]
    return compare(streams[0], streams[1], bins=bins, tau=tau, resamples=resamples, seed=seed)


def plot_comparison(comparison: Comparison, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw c_s(τ), red P(τ) and blue P(τ), measured and predicted, on three axes or on a new figure."""
    first, *others = panels(1, 3, size=(3.2, 3))[1] if axes is None else axes
    draw_comparison([first, *others], comparison.c_s, comparison.survival)
    first.legend()
    figure = first.get_figure(root=True)
    assert figure is not None
    return figure


def plot(pulses: Sequence, analysis: Analysis, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw the sequence image, the P matrix, P(τ) and Var(Q) on four axes, or on a new figure."""
    image, matrix, survival, spreading = panels(2, 2, size=(4.4, 3.8))[1].flat if axes is None else axes
    lengths = np.bincount(pulses.trajectory)
    width = int(min(50, np.quantile(lengths, 0.75)))
    place = np.arange(len(pulses.values)) - (np.cumsum(lengths) - lengths)[pulses.trajectory]
    whole_rows = pulses.values[place < (lengths // width * width)[pulses.trajectory]].reshape(-1, width)
    draw_sequences(image, whole_rows - pulses.values.mean(), "pulse minus the mean")
    image.set_ylabel("pieces, sorted by their mean")
    matrix.figure.colorbar(draw_matrix(matrix, analysis.curves), label="$P_{n,m}$")
    draw_survival(survival, analysis.curves, "measured", "+", 1.0, naive=True)
    draw_variance(spreading, analysis.curves, "digitised", "k")
    survival.legend(loc="lower right")
    spreading.legend()
    figure = image.get_figure(root=True)
    assert figure is not None
    return figure
