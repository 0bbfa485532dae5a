"""The change of energy in one cycle against the rate, its controls, and the orbits that carry it."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from hillseq.dynamics.adiabatic import adiabatic_energy
from hillseq.extensions.islands import Trapped
from hillseq.extensions.slow_limit import LONG_RUN, SlowCycle, predicted_gains, routes
from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, GREEN, GREY, FigureFiles, band, panels, save

ROUTES = {
    "sea to sea": GREY,
    "sea to trapped": "darkorange",
    "trapped to sea": "C4",
    "trapped to trapped": "C9",
}
DRAWN = 250  # orbits


def _in_thousandths(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(**{name: 1000 * rows[name] for name in ("value", "low", "high")})


def draw_rates(gain: Axes, controls: Axes, table: pd.DataFrame, theory: pd.DataFrame) -> None:
    squares = table[table.quantity == "square"].sort_values("rate", ascending=False)
    scaled = _in_thousandths(squares)
    sea = scaled[scaled.case == "long run"]
    band(gain, 1 / sea.rate, sea.value, sea, "k", "o-", label="first cycle")
    later = _in_thousandths(table[table.quantity == "growth"])
    band(gain, 1 / later.rate, later.value, later, BLUE, "s-", label="per later cycle")
    slowdown = np.geomspace(1, 1 / sea.rate.min())
    gain.plot(slowdown, sea.value.iloc[0] / slowdown, "-.", color=GREY, lw=0.9, label="linear response")
    is_limit = (theory.starts == LONG_RUN) & (theory.rate == 0) & (theory.quantity == "square")
    for limit in _in_thousandths(theory[is_limit]).itertuples():
        gain.axhline(limit.value, color=GREEN, label="from frozen orbits")
        gain.axhspan(limit.low, limit.high, color=GREEN, alpha=0.15, lw=0)
    gain.set(xscale="log", xlabel="1 / rate", title="(a) the long run")
    gain.set_ylabel(r"$\langle ΔE^2 \rangle$ / $10^{-3} E^2$")
    gain.set_ylim(0, 1.45 * sea.high.max())
    gain.legend(loc="upper center", ncols=2, columnspacing=0.8, handlelength=1.5)

    controls.set(xscale="log", yscale="log", xlabel="fastest rate / rate", title="(b) controls")
    controls.set_ylabel(r"$\langle ΔE^2 \rangle$ over its first value")
    for case, label, style in [
        ("long run", "long run", "ko-"),
        ("billiard", "billiard's modulation", "C5s-"),
        ("island", "island round a star", "C2^-"),
    ]:
        rows = squares[squares.case == case]
        controls.plot(rows.rate.iloc[0] / rows.rate, rows.value / rows.value.iloc[0], style, label=label)
    controls.plot(slowdown, 1 / slowdown, "-.", color=GREY, lw=0.9)
    controls.legend(loc="lower left")


def draw_orbits(
    paths: Axes, histogram: Axes, cycle: SlowCycle, trapped: Trapped, prediction: Path | None
) -> None:
    thetas, count = np.linspace(0, 2 * np.pi, cycle.E.shape[1]), len(trapped.first)
    adiabatic = adiabatic_energy(cycle.system, cycle.energy, thetas) / abs(cycle.energy)
    offsets, gains = (cycle.E[:count] - adiabatic) / abs(adiabatic), cycle.gains[:count]
    drawn, bins = (
        np.arange(count) % -(-count // DRAWN) == 0,
        np.linspace(np.nanmin(gains), np.nanmax(gains), 41),
    )
    for route, own in routes(trapped).items():
        for row in offsets[own & drawn]:
            paths.plot(thetas / np.pi, row, color=ROUTES[route], lw=0.4)
        histogram.stairs(np.histogram(gains[own], bins)[0], bins, color=ROUTES[route], lw=1.2, label=route)
    if prediction:
        predicted = predicted_gains(prediction).query("starts == @LONG_RUN")
        counts = np.histogram(predicted.gain, bins, weights=count * predicted.probability)[0]
        histogram.plot((bins[1:] + bins[:-1]) / 2, counts, color=GREEN, label="all, predicted")
        histogram.stairs(np.histogram(gains, bins)[0], bins, color="k", lw=0.7, label="all")
    paths.set(xlabel="θ / π", ylabel=r"$(E - E_\mathrm{adiabatic})\,/\,|E|$", xlim=(0, 2))
    paths.set_title(f"(c) orbits at rate 1/{1 / cycle.system.rate:.0f}")
    histogram.set(yscale="log", xlabel="$ΔE / |E|$", ylabel="orbits", title="(d) their change of energy")
    histogram.set_ylim(0.7, 100 * count)
    histogram.legend(loc="upper center", ncols=2, columnspacing=0.8, handlelength=1.2)


def main(
    *,
    table: Path,
    cycle: Path,
    trapped: Path,
    theory: Path,
    prediction: Path | None = None,
    files: FigureFiles,
) -> None:
    figure, ((gain, controls), (paths, histogram)) = panels(2, 2, size=(3.6, 2.6))
    draw_rates(gain, controls, pd.read_csv(table), pd.read_csv(theory))
    draw_orbits(paths, histogram, SlowCycle.read(cycle), Trapped.read(trapped), prediction)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
