"""Fig. 7: the driven cloud's sticky stretches, on the section and over the θ landscape."""

from pathlib import Path

import numpy as np

from hillseq.configuration.sections import Stretches
from hillseq.dynamics.shapes import stripe_half_width
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.plotting.section import frame_section
from hillseq.plotting.style import BLUE, GREY, RED, FigureFiles, dots, panels, save, theta_axis
from hillseq.sequences.pulses import pulse_values, sticky_stretches
from hillseq.store.landscapes import read_stripes
from hillseq.store.tables import read_table

SHOWN = 60_000


def main(*, kepler: Path, landscape: Path, stretches: Stretches, files: FigureFiles) -> None:
    pulses, made = read_table(kepler, "pulses", ["trajectory", "t", "T", "F", "x", "px"])
    system, x, px = System(**made["system"]), pulses["x"], pulses["px"]
    stretch = sticky_stretches(
        pulse_values(pulses["F"], pulses["T"], "height"),
        pulses["trajectory"],
        stretches.window,
        stretches.share,
    )
    figure, (section, stripes) = panels(1, 2, size=(4.4, 3.8))
    grid = read_stripes(landscape, "theta")[0]
    stripes.pcolormesh(grid.columns, grid.index, grid == 1, cmap="Greys", vmin=0, vmax=1, rasterized=True)
    half_width = stripe_half_width(system)
    for sign, colour, label in [
        (0, GREY, "not sticking"),
        (-1, BLUE, "blue stretch"),
        (1, RED, "red stretch"),
    ]:
        chosen = np.flatnonzero(stretch[:SHOWN] == sign)
        dots(section, x[chosen], px[chosen], 1.5 if sign else 0.6, color=colour, label=label)
        chosen = (stretch == sign) & (np.abs(px) < half_width)
        dots(stripes, x[chosen], pulses["t"][chosen] % (2 * np.pi), 3 if sign else 1, color=colour)
    frame_section(section, system, made["cloud"]["energy"], x[:SHOWN], border=False)
    section.set_title("(a) driven trajectories on the section")
    stripes.set(
        title=f"(b) $|p_x| < {half_width:.2g}$, over the frozen chaotic sea (black)", xlim=section.get_xlim()
    )
    theta_axis(stripes)
    figure.legend(loc="outside lower center", ncols=3, markerscale=5)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
