"""The public functions that draw. They leave the user's Matplotlib settings alone."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from hillseq.api.analysing import Pulses, sequence
from hillseq.dynamics._force import PULSE_SIGN
from hillseq.dynamics.system import System
from hillseq.errors import InputError, expect
from hillseq.estimators._analysis import Analysis
from hillseq.estimators._comparison import Comparison
from hillseq.plotting._flows import draw_chaos, draw_flow_orbits, draw_section, plane_of
from hillseq.plotting._overview import draw_analysis
from hillseq.plotting.comparison import draw_comparison
from hillseq.plotting.markov import draw_markov
from hillseq.plotting.orbits import draw_orbits
from hillseq.plotting.style import users_axes_or_ours
from hillseq.sequences._areas import pulses_of_signal
from hillseq.sequences._building import sign_of
from hillseq.sequences.arrays import as_numbers
from hillseq.sequences.markov import MarkovTest

if TYPE_CHECKING:  # `hillseq.plotting` must be the first to import Matplotlib
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from hillseq.dynamics.periodic import PeriodicOrbit


def _figure_of(axes: Axes) -> Figure:
    figure = axes.get_figure(root=True)
    assert figure is not None
    return figure


def plot(pulses: Pulses, analysis: Analysis, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw the pulses as an image, the transitions between bins, the survival P(τ) and the variance of sums.

    Parameters
    ----------
    pulses
        Those that were analysed.
    analysis
        From `fit`.
    axes
        Four Matplotlib axes to draw on. Without them a new figure is made, in our style.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import hillseq, numpy as np
    >>> noise = np.random.default_rng(0).normal(size=20_000)
    >>> hillseq.plot(noise, hillseq.fit(noise)).savefig("analysis.png")
    """
    expect(Analysis, analysis=analysis)
    if not len((pulses := sequence(pulses)).values):
        raise InputError("there are no pulses")
    with users_axes_or_ours(axes, 2, 2, size=(4.4, 3.8)) as panel:
        draw_analysis(panel, pulses.values, pulses.trajectory, analysis.curves)
    return _figure_of(panel[0])


def plot_markov(test: MarkovTest, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw the implied timescales, and the Chapman-Kolmogorov test from red and from blue.

    Parameters
    ----------
    test
        From `markov_test`.
    axes
        Three Matplotlib axes to draw on. Without them a new figure is made, in our style.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import hillseq, numpy as np
    >>> noise = np.random.default_rng(0).normal(size=20_000)
    >>> hillseq.plot_markov(hillseq.markov_test(noise)).savefig("markov.png")
    """
    expect(MarkovTest, test=test)
    with users_axes_or_ours(axes, 1, 3, size=(3.2, 3)) as panel:
        draw_markov(panel, test.timescales, test.transitions)
        panel[0].legend()
        panel[1].legend()
    return _figure_of(panel[0])


def plot_comparison(comparison: Comparison, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw c_s(τ), red P(τ) and blue P(τ), as measured and as each model gives them.

    Parameters
    ----------
    comparison
        From `compare_models`.
    axes
        Three Matplotlib axes to draw on. Without them a new figure is made, in our style.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import hillseq, numpy as np
    >>> noise = np.random.default_rng(0).normal(size=20_000)
    >>> hillseq.plot_comparison(hillseq.compare_models(noise)).savefig("models.png")
    """
    expect(Comparison, comparison=comparison)
    with users_axes_or_ours(axes, 1, 3, size=(3.2, 3)) as panel:
        draw_comparison(panel, comparison.c_s, comparison.survival)
        panel[0].legend()
    return _figure_of(panel[0])


def plot_orbits(
    orbits: PeriodicOrbit | Iterable[PeriodicOrbit], axes: Iterable[Axes] | None = None
) -> Figure:
    """Draw periodic orbits on the section and in the plane.

    Parameters
    ----------
    orbits
        One from `periodic_orbit`, or several, such as the column `centre` of `sticky_orbits`.
    axes
        Two Matplotlib axes to draw on. Without them a new figure is made, in our style.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import hillseq
    >>> orbit = hillseq.periodic_orbit(hillseq.System(), [0.9445, 0, 0, 3.973], 0.8, frozen=True)
    >>> hillseq.plot_orbits(orbit).savefig("orbit.png")
    """
    from hillseq.dynamics.periodic import PeriodicOrbit

    listed = list(orbits) if isinstance(orbits, Iterable) else [orbits]
    for orbit in listed:
        expect(PeriodicOrbit, orbits=orbit)
    if len(kinds := {() if isinstance(one.system, System) else one.system.columns for one in listed}) > 1:
        raise InputError("orbits that are drawn together must have the same variables")
    with users_axes_or_ours(axes, 1, 2, size=(4.6, 3.6)) as (section, plane):
        (draw_flow_orbits if any(kinds) else draw_orbits)(section, plane, listed)
    return _figure_of(section)


def plot_section(
    pulses: pd.DataFrame, plane: Iterable[str] | None = None, axes: Axes | None = None
) -> Figure:
    """Draw the Poincaré section, with each crossing coloured by the pulse that starts there.

    Parameters
    ----------
    pulses
        A table of `simulate`. Of a very large one, 200,000 rows are drawn at random.
    plane
        The names of the two columns to draw. By default, the first conjugate pair that varies on the section.
    axes
        Matplotlib axes to draw on. Without them a new figure is made, in our style.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import hillseq
    >>> pulses = hillseq.simulate(hillseq.System(), size=64, cycles=10, frozen=True)
    >>> hillseq.plot_section(pulses).savefig("section.png")
    """
    expect(pd.DataFrame, pulses=pulses)
    if not len(pulses) or not {"T", "F"} <= set(pulses):
        raise InputError("the table must hold pulses, with the columns T and F")
    try:
        names = plane_of(pulses) if plane is None else list(plane)
    except (TypeError, ValueError):
        names = []
    if len(names) != 2 or not set(names) <= set(pulses):
        raise InputError(f"plane must name two of the columns {', '.join(map(str, pulses))}")
    F, T = (as_numbers(pulses[name], f"column {name}") for name in "FT")
    if not (complete := np.isfinite(F + T)).any():
        raise InputError("there are no pulses")
    areas = sign_of(pulses, PULSE_SIGN) * pulses_of_signal(F[complete], T[complete])
    with users_axes_or_ours(axes, 1, 1, size=(5.6, 4.4)) as (section,):
        draw_section(section, pulses[complete], areas, names)
    return _figure_of(section)


def plot_chaos(table: pd.DataFrame, axes: Iterable[Axes] | None = None) -> Figure:
    """Draw a map of chaos, by the Lyapunov exponent and by SALI. Orbits that ended early are grey dots.

    Parameters
    ----------
    table
        From `chaos_map`.
    axes
        Two Matplotlib axes to draw on. Without them a new figure is made, in our style.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import hillseq
    >>> pendulum = hillseq.Hamiltonian("q", "p", "p^2/2 - (1 + cos(theta)/4)*cos(q)", "cos(q)", "sin(theta)")
    >>> hillseq.plot_chaos(hillseq.chaos_map(pendulum, [3, 0], resolution=16)).savefig("chaos.png")
    """
    expect(pd.DataFrame, table=table)
    if not len(table) or not {"lyapunov", "sali"} <= set(table) or table.iloc[:, :2].nunique().max() > 2000:
        raise InputError("the table must be a map of chaos, from chaos_map")
    with users_axes_or_ours(axes, 1, 2, size=(4.8, 3.9)) as panel:
        draw_chaos(panel, table.astype({"lyapunov": float, "sali": float}))
    return _figure_of(panel[0])
