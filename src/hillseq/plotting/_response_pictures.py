"""The change of energy in a cycle against the rate, and what frozen orbits predict for it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from hillseq.plotting._error_bars import error_bars
from hillseq.plotting._labels import conditions, entitle
from hillseq.plotting.style import GREEN, GREY

_BINS = 40
_DIRECTIONS: dict[str, dict[str, Any]] = {
    "forward": {"style": "o-", "color": "k"},
    "reversed": {"style": "s--", "color": "C1", "mfc": "none"},
}


def _from_where(attrs: Mapping[str, Any]) -> str:
    energy = conditions({"energy": attrs.get("energy")})
    return f"from {energy + ' at ' if energy else ''}θ = {attrs['theta0']:.4g}"


def _prediction(axes: Axes, rates: np.ndarray, transport: Mapping[str, Any], name: str) -> None:
    if np.isfinite(transport.get(name, np.nan)):
        axes.plot(rates, transport[name] * rates, color=GREEN, label="linear response, from frozen orbits")
        edges = (transport[f"{name}_{edge}"] * rates for edge in ("low", "high"))
        axes.fill_between(rates, *edges, color=GREEN, alpha=0.2, lw=0)


def draw_rate_scan(
    panel: Sequence[Axes], table: pd.DataFrame, attrs: Mapping[str, Any], transport: Mapping[str, Any]
) -> None:
    """Draw ⟨ΔE²⟩ and ⟨ΔE⟩ of one cycle, with the share of the orbits that ended early at each rate."""
    squares, means = panel
    for direction, rows in table.groupby("direction", sort=False):
        style = _DIRECTIONS[direction]
        error_bars(squares, rows.rate, rows, "mean_square_gain", label=direction, ms=4, **style)
        error_bars(means, rows.rate, rows, "mean_gain", label=direction, ms=4, **style)
        if "growth_per_cycle" in rows:
            label = f"{direction}: later growth of Var $E$ per cycle"
            error_bars(squares, rows.rate, rows, "growth_per_cycle", "^:", color=style["color"], label=label)
    squares.set(xscale="log", xlabel="rate of the driving", ylabel="⟨$ΔE^2$⟩ in one cycle")
    means.set(xscale="log", xlabel="rate of the driving", ylabel="⟨$ΔE$⟩ in one cycle")
    means.axhline(0, color=GREY, lw=0.7, zorder=0)
    rates, known = np.geomspace(table.rate.min(), table.rate.max()), table[table.mean_square_gain > 0]
    if len(known):
        squares.set_yscale("log", nonpositive="mask")
        limits, fastest = means.get_ylim(), known.loc[known.rate.idxmax()]
        _prediction(squares, rates, transport, "diffusion")
        _prediction(means, rates, transport, "friction")
        means.set_ylim(limits)
        low, high = squares.get_ylim()
        if not transport.get("converged"):
            line = fastest.mean_square_gain * rates / fastest.rate
            squares.plot(rates, line, color=GREY, dashes=(6, 3), lw=0.9, label="∝ rate", zorder=0)
        squares.set_ylim(min(low, high / 30), 1.3 * high)
        if known.mean_square_gain.min() < (floor := attrs["least_gain"] ** 2):
            squares.axhspan(squares.get_ylim()[0], floor, color="0.92", lw=0, label="too small to trust")
    sums = table.groupby("rate")[["escaped", "failed", "size"]].sum()
    if (lost := (sums.escaped + sums.failed) / sums["size"]).any():
        above = squares.secondary_xaxis("top")
        above.set_xticks(lost.index, [f"{100 * share:.2g}%" if share < 0.995 else "100%" for share in lost])
        above.set_xticks([], minor=True)
        above.set_xlabel("orbits that ended early, and are left out")
    for axes in panel:
        axes.set_xlim(rates[0] / 1.5, rates[-1] * 1.5)
    squares.legend()
    entitle(panel, f"one cycle {_from_where(attrs)}")


def draw_limit(panel: Sequence[Axes], table: pd.DataFrame) -> None:
    """Add the slow limit in each direction to a rate scan, unless it cannot be told from 0."""
    for row in table[table.mean_square_gain_low > 0].to_dict("records"):
        colour = _DIRECTIONS[row["direction"]]["color"]
        for axes, name in zip(panel, ("mean_square_gain", "mean_gain"), strict=True):
            label = f"{row['direction']}: slow limit, from frozen orbits"
            axes.axhline(row[name], color=colour, lw=1, ls=":", label=label)
            axes.axhspan(row[f"{name}_low"], row[f"{name}_high"], color=colour, alpha=0.08, lw=0)
    panel[0].legend()


def draw_branches(axes: Axes, distribution: pd.DataFrame, attrs: Mapping[str, Any]) -> None:
    """Draw the probability of each change of energy in an infinitely slow cycle, or a histogram of many."""
    is_dense, span = len(distribution) > 2 * _BINS, (distribution.gain.min(), distribution.gain.max())
    for direction, rows in distribution.groupby("direction", sort=False):
        style = dict(_DIRECTIONS[direction])
        marker, line = (both := style.pop("style"))[0], both[1:]
        if is_dense:
            shares, bins = np.histogram(rows.gain, _BINS, span, weights=rows.probability)
            axes.stairs(shares, bins, color=style["color"], ls=line, label=direction)
        else:
            axes.vlines(rows.gain, 0, rows.probability, style["color"], line, lw=1)
            axes.plot(rows.gain, rows.probability, marker, label=direction, ms=5, **style)
    axes.set(xlabel="$ΔE$", ylabel="probability" + " in a bin" * is_dense)
    axes.set(**{"yscale": "log"} if is_dense else {"ylim": (0, 1.05)})
    axes.legend()
    entitle([axes], f"one infinitely slow cycle {_from_where(attrs)}")


def draw_transport(
    panel: Sequence[Axes], table: pd.DataFrame, convergence: pd.DataFrame, attrs: Mapping[str, Any]
) -> None:
    """Draw the mean of ν(t) over the cycle and, in a second panel if there is one, ν at each phase."""
    error_bars(panel[0], convergence.t, convergence, "nu", color="k", ms=4)
    panel[0].set(xscale="log", xlabel="$t$", ylabel="ν($t$), averaged over the cycle")
    panel[0].set_xticks(convergence.t, [f"{t:.3g}" for t in convergence.t])
    panel[0].set_xticks([], minor=True)
    unconverged = "not converged" if convergence.nu.any() else "no chaotic sea"
    panel[0].set_title("converged" if attrs["converged"] else unconverged)
    panel[0].axhline(0, color=GREY, lw=0.7, zorder=0)
    for axes in panel[1:]:
        error_bars(axes, table.theta, table, "nu", "o", color="k", ms=4)
        axes.set(
            xlabel="θ", ylabel="ν in the chaotic sea", xlim=(attrs["theta0"], attrs["theta0"] + 2 * np.pi)
        )
        axes.axhline(0, color=GREY, lw=0.7, zorder=0)
    entitle(panel, f"frozen at each phase, {_from_where(attrs)}")
