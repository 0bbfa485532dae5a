"""A landscape of chaos, drawn as regions with smooth borders."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from hillseq.dynamics.adiabatic import allowed_range
from hillseq.dynamics.system import System


def draw_landscape(
    axes: Axes, table: pd.DataFrame, made: dict[str, Any], panel: str, colours: list[str]
) -> None:
    """Draw the `E` or `theta` panel of a landscape file, in `colours` for regular and for chaotic orbits.

    The border between them is where the interpolated logarithm of the Lyapunov exponent passes the threshold.
    The forbidden region is white, and its border is calculated.
    """
    system, rows = System(**made["system"]), table[table.panel == panel]
    exponents = rows.pivot(index=panel, columns="x", values="exponent")
    height = np.log(
        exponents.ffill(axis=1).bfill(axis=1).clip(lower=1e-3 * made["threshold"]) / made["threshold"]
    )
    x, y = height.columns.to_numpy(), height.index.to_numpy()
    chaotic = (exponents > made["threshold"]).astype(float).where(exponents.notna())
    axes.pcolormesh(x, y, chaotic, visible=False)  # the grid's own values, for the figure's CSV
    axes.contourf(x, y, height, [-np.inf, 0, np.inf], colors=colours).set_rasterized(True)

    stripes = rows.drop_duplicates(panel).sort_values(panel)
    left, right = np.transpose([allowed_range(system, s.E, s.theta) for s in stripes.itertuples()])
    axes.fill_betweenx(y, x[0] - 1, left, color="w", lw=0)
    axes.fill_betweenx(y, right, x[-1] + 1, color="w", lw=0)
    if panel == "E":  # below L1, the stars' regions are apart
        between = np.linspace(-system.mu2, system.mu1, 403)[1:-1]
        axes.fill_between(between, y[0], np.maximum(system.potential(between, 0.0), y[0]), color="w", lw=0)
    axes.plot(left, y, "k", right, y, "k", lw=0.6)
    axes.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]))
