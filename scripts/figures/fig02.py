"""Fig. 2: a piece of the signal, cut into pulses."""

from pathlib import Path

from hillseq.jobs.script import run
from hillseq.plotting.style import GREEN, RED, FigureFiles, panels, save
from hillseq.store.tables import read_table

SHOWN = 12


def main(*, orbit: Path, heights: Path, files: FigureFiles) -> None:
    path, pulses = read_table(orbit, "path")[0], read_table(heights, "heights")[0]
    edges, scaled = pulses["t"][: SHOWN + 1], 3 * pulses["height"][:SHOWN]
    figure, axes = panels(size=(6, 3))
    axes.plot(path["t"], path["signal"], "k", lw=0.7, label=r"signal $\langle f\rangle - f(t)$")
    axes.vlines(edges, 0, 1, transform=axes.get_xaxis_transform(), color=RED, lw=0.6, label="crossings $t_j$")
    axes.stairs(
        scaled, edges, baseline=None, color=GREEN, lw=1.8, label=r"pulse height $\bar F_j \times 3$", zorder=3
    )
    depth = -1.2 * min(path["signal"].min(), scaled.min())
    axes.set(
        xlabel="$t$",
        ylabel="signal (peaks at the stars are cut off)",
        xlim=edges[[0, -1]],
        ylim=(-depth, 3 * depth),
    )
    figure.legend(loc="outside upper center", ncols=3)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
