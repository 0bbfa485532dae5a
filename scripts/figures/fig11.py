"""Fig. 11: the piston-and-barrier cycle, and the mean energy of simulated particles."""

from pathlib import Path

import numpy as np
from matplotlib.patches import Rectangle

from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, GREEN, RED, FigureFiles, panels, save
from hillseq.store.tables import read_table

# Stage of the cycle: (corner of the sketch, piston position, whether the barrier is up)
STAGES = {
    "1. barrier up": ((0, 2.4), 3, True),
    "2. piston in": ((4, 2.4), 2, True),
    "3. barrier down": ((4, 0), 2, False),
    "4. piston out": ((0, 0), 3, False),
}


def main(*, billiard: Path, files: FigureFiles) -> None:
    table, _ = read_table(billiard, "billiard")
    figure, (sketch, energy) = panels(1, 2)
    for title, ((x, y), piston, barrier) in STAGES.items():
        sketch.add_patch(Rectangle((x, y), 3.2, 1.2, fill=False, lw=0.8))
        sketch.add_patch(Rectangle((x, y), piston, 1.2, color=BLUE, alpha=0.15, lw=0))
        sketch.add_patch(Rectangle((x + piston, y), 0.2, 1.2, color="0.3", lw=0))
        sketch.plot(
            [x + 1, x + 1],
            [y, y + 1.2],
            "k-" if barrier else "k:",
            lw=2.5 if barrier else 0.6,
            solid_capstyle="butt",
        )
        sketch.text(x, y + 1.35, title)
    for start, end in [
        ((3.3, 3), (3.9, 3)),
        ((6.9, 2.3), (6.9, 1.3)),
        ((3.9, 0.6), (3.3, 0.6)),
        ((2.9, 1.3), (2.9, 2.3)),
    ]:
        sketch.annotate("", end, start, arrowprops={"arrowstyle": "->", "color": BLUE})
    sketch.set(
        aspect="equal",
        xlim=(-0.1, 7.3),
        ylim=(-0.3, 4.3),
        title="(a) the cycle; a modulation never raises the barrier",
    )
    sketch.set_axis_off()

    cycles = table["cycles"]
    whole = np.isclose(cycles, cycles.round())
    for protocol, colour, dashes in [
        ("cycle", BLUE, "-"),
        ("reversed", GREEN, "--"),
        ("modulation", RED, "-"),
    ]:
        theory = table[f"{protocol}_theory"][whole]
        energy.plot(cycles, table[protocol], dashes, color=colour, label=protocol)
        energy.plot(cycles[whole], theory, "o", color=colour, mfc="none", label=f"$α^n$, α = {theory[1]:.3f}")
    energy.set(xlabel="$t$ in cycles", ylabel=r"$\langle E\rangle / E(0)$", title="(b) simulated particles")
    figure.legend(loc="outside lower right", ncols=3)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
