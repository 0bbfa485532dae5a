"""The four views of a pulse sequence, drawn on given axes. `curves` is `Analysis.curves`."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from hillseq.plotting.style import BLUE, PULSE_COLOURS, RED
from hillseq.store.tables import Table

_ROWS = 200


def draw_sequences(axes: Axes, rows: np.ndarray, label: str) -> None:
    """An image of `rows`, which may end in NaN, sorted by their mean and thinned evenly if there are many."""
    ranks = np.linspace(0, len(rows) - 1, min(_ROWS, len(rows))).round().astype(int)
    image, limit = rows[np.argsort(np.nanmean(rows, axis=1))[ranks]], np.nanquantile(np.abs(rows), 0.97)
    drawn = axes.imshow(image, cmap=PULSE_COLOURS, vmin=-limit, vmax=limit, aspect="auto", origin="lower")
    axes.set(xlabel="pulse $j$", xlim=(-0.5, np.isfinite(image).sum(axis=1).max() - 0.5))
    axes.figure.colorbar(drawn, label=label, location="bottom", extend="both")


def draw_matrix(axes: Axes, curves: Table, top: float | None = None) -> Any:
    bins = round(np.sqrt(curves["matrix"].size))
    axes.set(xlabel=f"from bin $m$ (1 blue, {bins} red)", ylabel="to bin $n$")
    P = curves["matrix"].reshape(bins, bins)
    return axes.imshow(P, origin="lower", extent=(0.5, bins + 0.5) * 2, vmin=0, vmax=top)


def draw_survival(axes: Axes, curves: Table, name: str, marker: str, width: float, naive: bool) -> None:
    for region, colour in [("red", RED), ("blue", BLUE)]:
        P = curves[region]
        axes.semilogy(P[P > 0], marker, color=colour, ms=6, label=f"{name}, {region}")
        axes.semilogy(curves[f"{region}_model"], color=colour, lw=width, alpha=0.7, label="minimal model")
        if naive:
            axes.semilogy(P[1] ** np.arange(30), "--", color=colour, lw=1.2, label=r"naive $P_s^{\,\tau}$")
    axes.set(
        xlabel="τ in pulses",
        ylabel=r"$\mathcal{P}(\tau)$",
        xlim=(-0.3, 20.3),
        ylim=(1e-6, 1.5),
        xticks=range(0, 21, 2),
    )


def draw_variance(axes: Axes, curves: Table, name: str, colour: str, as_factor: bool = False) -> None:
    """Var(Q) against τ, or the correlation factor that it implies."""
    tau = curves["tau"]
    for kind, dashes in [("measured", "-"), ("model", "--"), ("shuffled", ":")]:
        scale = tau * curves[kind][0] if as_factor else 1
        axes.loglog(
            tau, curves[kind] / scale, dashes, color=colour, label=None if as_factor else f"{name}: {kind}"
        )
    axes.set(xlabel="τ in pulses", ylabel=r"$c_s(\tau)$" if as_factor else "Var($Q$)")
