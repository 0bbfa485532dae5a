"""Fig. 3: the driven cloud's energy, and its spreading S_E."""

from pathlib import Path

import numpy as np

from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, FigureFiles, panels, save
from hillseq.replication.batches import batches_of
from hillseq.sequences.spreading import central_width
from hillseq.store.ensembles import read_period, read_samples

SHOWN = 100


def main(*, samples: Path, files: FigureFiles) -> None:
    parts, widths, escaped = batches_of(samples, "samples"), [], 0
    for members in reversed(parts):  # so that the first is left to draw
        times, E, _ = read_samples(samples, members=members)
        widths.append(central_width(E))
        escaped += np.isnan(E[:, -1]).sum()
    cycles, S_E = times / read_period(samples), np.mean(widths, axis=0)
    window = round(1 / cycles[1])
    figure, (upper, lower) = panels(2, size=(5.5, 2.4), sharex=True)
    upper.plot(cycles, E[:SHOWN].T, lw=0.4, alpha=0.6, rasterized=True)
    upper.set(
        ylabel="$E$",
        title=f"(a) {len(E[:SHOWN])} of {parts[-1].stop} trajectories; {escaped} escaped",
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
