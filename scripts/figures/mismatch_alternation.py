"""How red pulses alternate in the frozen sea, and that the figure of eight is not where they come from."""

from pathlib import Path

import numpy as np

from hillseq.dynamics.shapes import figure_of_eight_miss
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.plotting.style import GREY, RED, FigureFiles, panels, save
from hillseq.sequences.pulses import running_mean
from hillseq.sequences.streams import quantiles
from hillseq.store.ensembles import StoredPulses

SHOWN = 20
LAGS = np.arange(1, 13)


def main(*, sea: Path, bins: int, files: FigureFiles) -> None:
    pulses = StoredPulses(sea)
    system = System(**pulses.made["system"])
    (edge,) = quantiles(pulses.stream("area"), np.array([1 - 1 / bins]))
    least_cost, best = [np.inf] * 2, [np.zeros(SHOWN)] * 2
    red_again, red_pulses = np.zeros((2, len(LAGS)))
    for chunk in pulses.chunks("area", "x"):
        area, trajectory, red = chunk["value"], chunk["trajectory"], chunk["value"] >= edge
        for i, cost in enumerate([figure_of_eight_miss(system, chunk["x"]), -area]):
            means = np.nan_to_num(running_mean(cost, trajectory, SHOWN), nan=np.inf)
            if means.min() < least_cost[i]:
                least_cost[i], best[i] = means.min(), area[means.argmin() :][:SHOWN]
        for lag in LAGS:
            later = red[lag:][red[:-lag] & (trajectory[lag:] == trajectory[:-lag])]
            red_again[lag - 1] += later.sum()
            red_pulses[lag - 1] += len(later)

    figure, (*stretches, lagged) = panels(1, 3, size=(3.2, 3.2))
    titles = ["(a) the purest figure of eight", "(b) the reddest stretch"]
    for axes, shown, title in zip(stretches, best, titles, strict=True):
        axes.vlines(np.arange(SHOWN), 0, shown, colors=np.where(shown >= edge, RED, GREY).tolist(), lw=4)
        axes.axhline(edge, color=RED, ls=":", label="edge of the red bin" if axes is stretches[0] else None)
        axes.set(xlabel="pulse $j$", ylabel="pulse area $F_j$", title=title, xticks=range(0, SHOWN, 5))
    lagged.plot(LAGS, red_again / red_pulses, "o-", color=RED)
    lagged.axhline(1 / bins, color=GREY, ls="--", label="independent pulses")
    lagged.set(
        xlabel="distance in pulses",
        ylabel="chance of red, after red",
        title="(c) the whole sea",
        ylim=(0, None),
    )
    figure.legend(loc="outside lower center", ncols=2)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
