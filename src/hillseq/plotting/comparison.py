"""The figure of three Markov models against held-out measurements."""

from collections.abc import Iterable

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from hillseq.plotting.style import GREEN, GREY, band

_NAMES = {"memory": "memory, fitted to $c_s$"}
_LOOKS = {
    "measured": ("k", "."),
    "bins": (GREY, "--"),
    "minimal": ("darkorange", "-."),
    "memory": (GREEN, "-"),
}


def draw_comparison(
    axes: Iterable[Axes], c_s: pd.DataFrame, survival: pd.DataFrame, prefix: str = ""
) -> None:
    """Draw c_s(τ), red P(τ) and blue P(τ) on three axes, from the tables of a `Comparison`."""
    factor, *regions = axes
    for panel in (factor, *regions):
        panel.set_yscale("log")
    for model, (colour, style) in _LOOKS.items():
        rows = c_s[c_s.model == model]
        band(factor, rows.tau, rows.c_s, rows, colour, style, label=_NAMES.get(model, model))
    factor.set(xscale="log", xlabel="τ in pulses", ylabel=r"$c_s(\tau)$")
    factor.set_title(f"{prefix}correlation factor")
    for panel, region in zip(regions, ("red", "blue"), strict=True):
        for model, (colour, style) in _LOOKS.items():
            rows = survival[(survival.model == model) & (survival.region == region)]
            band(panel, rows.tau, rows.P, rows, colour, style)
        least = survival.P[
            (survival.model == "measured") & (survival.region == region) & (survival.P > 0)
        ].min()
        panel.set(ylim=(least / 5, 1.5), xlabel="τ in pulses", ylabel=r"$\mathcal{P}(\tau)$")
        panel.set_title(f"{prefix}{region} survival")
        panel.xaxis.set_major_locator(MaxNLocator(6, integer=True))
