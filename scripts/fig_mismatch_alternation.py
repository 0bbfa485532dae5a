"""Red pulses alternate along the figure-of-eight orbit."""

from pathlib import Path

import numpy as np

from hillseq.dynamics.shapes import figure_of_eight_miss
from hillseq.dynamics.system import System
from hillseq.job import Parameters, run
from hillseq.plotting.style import (
    GREY,
    RED,
    panels,
    save,
)
from hillseq.sequences.pulses import equal_count_bins, pulse_values, running_mean
from hillseq.storage import read_table

SHOWN = 20
LAGS = np.arange(1, 13)


def main(p: Parameters, sea: Path, *outputs: Path) -> None:
    pulses, made = read_table(sea, "pulses")
    area, trajectory, bins = (
        pulse_values(pulses["F"], pulses["T"]),
        pulses["trajectory"],
        p["statistics"]["bins"],
    )
    red = equal_count_bins(area, bins) == bins - 1
    figure, (*stretches, lagged) = panels(1, 3, size=(3.2, 3.2))
    miss, edge = figure_of_eight_miss(System(**made["system"]), pulses["x"]), area[red].min()
    titles = ["(a) the purest figure of eight", "(b) the reddest stretch"]
    for axes, cost, title in zip(stretches, [miss, -area], titles, strict=True):
        shown = area[np.nanargmin(running_mean(cost, trajectory, SHOWN)) :][:SHOWN]
        axes.vlines(np.arange(SHOWN), 0, shown, colors=np.where(shown >= edge, RED, GREY).tolist(), lw=4)
        axes.axhline(edge, color=RED, ls=":", label="edge of the red bin" if cost is miss else None)
        axes.set(xlabel="pulse $j$", ylabel="pulse area $F_j$", title=title, xticks=range(0, SHOWN, 5))
    again = [red[lag:][red[:-lag] & (trajectory[lag:] == trajectory[:-lag])].mean() for lag in LAGS]
    lagged.plot(LAGS, again, "o-", color=RED)
    lagged.axhline(1 / bins, color=GREY, ls="--", label="independent pulses")
    lagged.set(
        xlabel="distance in pulses",
        ylabel="chance of red, after red",
        title="(c) the whole sea",
        ylim=(0, None),
    )
    figure.legend(loc="outside lower center", ncols=2)
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
