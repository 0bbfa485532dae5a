"""Fig. 3: the driven cloud's energy, and its spreading S_E."""

from pathlib import Path

import numpy as np

from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, FigureFiles, panels, save
from hillseq.sequences.spreading import central_width
from hillseq.store.ensembles import read_period, read_samples

SHOWN = 100


def main(*, samples: Path, files: FigureFiles) -> None:
    times, E, _ = read_samples(samples)
    cycles, S_E = times / read_period(samples), central_width(E)
    window = round(1 / cycles[1])
    figure, (upper, lower) = panels(2, size=(5.5, 2.4), sharex=True)
    upper.plot(cycles, E[:SHOWN].T, lw=0.4, alpha=0.6, rasterized=True)
    upper.set(
        ylabel="$E$",
        title=f"(a) {len(E[:SHOWN])} of {len(E)} trajectories; {np.isnan(E[:, -1]).sum()} escaped",
    )
    lower.plot(cycles, S_E, "k", lw=0.8, label="$S_E$")
    smooth = (np.convolve(curve, np.ones(window) / window, "valid") for curve in (cycles, S_E))
    lower.plot(*smooth, color=BLUE, lw=1.8, label="mean over one cycle")
    lower.set(
        xlabel="$t$ in cycles", ylabel="$S_E$", title="(b) interquartile range of $E$", xlim=cycles[[0, -1]]
    )
    lower.legend()
    save(figure, *files)


if __name__ == "__main__":
    run(main)
