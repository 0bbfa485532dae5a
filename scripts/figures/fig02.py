"""Fig. 2: a piece of the signal, cut into pulses."""

from pathlib import Path

import numpy as np

from hillseq.jobs.script import run
from hillseq.plotting.style import GREEN, RED, FigureFiles, panels, save
from hillseq.store.tables import read_table

SHOWN = 12


def main(*, orbit: Path, heights: Path, files: FigureFiles) -> None:
    (path, _), (pulses, _) = read_table(orbit, "path"), read_table(heights, "heights")
    edges, scaled = pulses["t"][: SHOWN + 1], 3 * pulses["height"][:SHOWN]
    shown = path["t"] <= edges[-1]
    t, signal = path["t"][shown], path["signal"][shown]
    linear = 10 ** np.ceil(np.log10(max(-signal.min(), np.abs(scaled).max())))
    bottom = 1.6 * min(signal.min(), scaled.min())

    figure, axes = panels(size=(6.4, 3.6))
    axes.set_yscale("symlog", linthresh=linear, linscale=3)
    axes.plot(t, signal, "k", lw=0.7, label=r"signal $\langle f\rangle - f(t)$")
    axes.vlines(edges, bottom, signal.min(), color=RED, lw=1.2, label="crossings $t_j$")
    axes.stairs(scaled, edges, baseline=None, color=GREEN, lw=1.6, label=r"pulse height $\bar F_j \times 3$")
    axes.axhline(linear, color="0.6", lw=0.5, ls=":")
    peaks = linear * 10.0 ** np.arange(1, 4)
    ticks = [*(linear * np.array([-0.5, -0.25, 0, 0.25, 0.5, 0.75, 1])), *peaks]
    axes.set_yticks(ticks, [f"{tick:g}".replace("-", "−") for tick in ticks])
    top = np.clip(1.5 * signal.max(), linear, peaks[-1])
    axes.set(
        xlabel="$t$", ylabel=f"signal (logarithmic above {linear:g})", xlim=edges[[0, -1]], ylim=(bottom, top)
    )
    figure.legend(loc="outside upper center", ncols=3)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
