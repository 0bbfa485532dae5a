"""The transfer matrix's c_s against that of other trajectories, and its convergence with the resolution."""

from pathlib import Path

import pandas as pd
from matplotlib.ticker import LogLocator, NullFormatter, ScalarFormatter

from hillseq.jobs.script import run
from hillseq.plotting.style import GREY, FigureFiles, band, family_colour, mark_range, panels, save


def main(*, transfer: Path, convergence: Path, files: FigureFiles) -> None:
    table, scan = pd.read_csv(transfer), pd.read_csv(convergence)
    figure, (curves, ratios, resolutions) = panels(1, 3, size=(2.45, 2.9))
    curves.set(xscale="log", yscale="log", xlabel="τ", ylabel="$c_s$", title="(a) correlation factor")
    shown = {"-": scan.tau[scan.tau <= 1000].max(), ":": scan.tau.max()}
    for number, (energy, rows) in enumerate(table.groupby("energy", sort=False)):
        colour = family_colour(number) if number else "k"
        band(curves, rows.tau, rows.measured, rows, colour, ".")
        curves.plot(rows.tau, rows.predicted, color=colour, label=f"$E$ = {energy:g}".replace("-", "−"))
        ratios.plot(rows.tau, rows.ratio, ".-", color=colour)
        beyond = rows[rows.tau > rows.step]
        ratios.plot(beyond.tau, beyond.power_law_ratio, color=colour, lw=0.7, dashes=(4, 1.5))
        for style, tau in shown.items():
            own = scan[(scan.energy == energy) & (scan.tau == tau)]
            resolutions.plot(own.resolution, own.predicted / own.fitted_half, f".{style}", color=colour)
    for style, tau in shown.items():
        resolutions.plot([], [], style, color=GREY, label=f"τ = {tau:,}, in (c)")
    ratios.plot([], [], color=GREY, lw=0.7, dashes=(4, 1.5), label="power law, in (b)")
    mark_range(ratios, 1, table.step.max(), "within one step")
    for level in (0.75, 1.25):
        ratios.axhline(level, color=GREY, lw=0.6, ls=":")
    ratios.set(
        xscale="log", ylim=(0, 2.5), xlabel="τ", ylabel="predicted / measured", title="(b) on held-out orbits"
    )
    resolutions.set(xscale="log", xlabel="cells along each coordinate", title="(c) convergence")
    resolutions.set_ylabel("predicted / training orbits")
    resolutions.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    resolutions.xaxis.set(major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    for axes in (ratios, resolutions):
        axes.axhline(1, color=GREY, lw=0.6)
    figure.legend(loc="outside lower center", ncols=5)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
