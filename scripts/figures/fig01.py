"""Fig. 1: the Poincaré section and landscapes, and the histogram behind their colours."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.patches import Patch

from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.plotting.landscape import draw_landscape
from hillseq.plotting.section import frame_section
from hillseq.plotting.style import BLUE, RED, FigureFiles, dots, panels, save, theta_axis
from hillseq.store.tables import read_table


def main(*, landscape: Path, portrait: Path, files: FigureFiles) -> None:
    columns, made = read_table(landscape, "landscape")
    table, points, threshold = pd.DataFrame(columns), read_table(portrait, "portrait")[0], made["threshold"]
    figure, ((section, by_energy), (by_theta, histogram)) = panels(2, 2)
    chaotic = points["exponent"] > threshold
    for chosen, colour in [(chaotic, RED), (~chaotic, BLUE)]:
        dots(section, points["x"][chosen], points["px"][chosen], color=colour)
    frame_section(section, System(**made["system"]), made["energy"], points["x"])
    section.set_title(f"(a) section at θ = 0, E = {made['energy']:g}")

    for axes, panel in [(by_energy, "E"), (by_theta, "theta")]:
        draw_landscape(axes, table, made, panel, [BLUE, RED])
    by_energy.set(xlabel="$x$", ylabel="$E$", title="(b) $p_x = 0$ stripes at θ = 0")
    by_theta.set_title("(c) $p_x = 0$ stripes, E followed adiabatically")
    theta_axis(by_theta)

    exponents = table.exponent[table.exponent > 0]
    sides = [exponents[exponents <= threshold], exponents[exponents > threshold]]
    histogram.hist(
        sides, np.geomspace(exponents.min(), exponents.max(), 60), histtype="stepfilled", color=[BLUE, RED]
    )
    histogram.axvline(threshold, color="k", ls=":", label=f"threshold {threshold:.2f}")
    histogram.set(
        xscale="log",
        xlabel="finite-time Lyapunov exponent",
        ylabel="orbits",
        title="(d) chaos indicator in (b) and (c)",
    )
    histogram.tick_params(which="minor", labelbottom=False)
    histogram.legend()
    keys = [
        Patch(color=RED, label="chaotic"),
        Patch(color=BLUE, label="regular"),
        Patch(fc="w", ec="k", label="forbidden"),
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=3)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
