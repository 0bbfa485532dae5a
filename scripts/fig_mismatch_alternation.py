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
    figure, (along, lagged) = panels(1, 2)
    miss = figure_of_eight_miss(System(**made["system"]), pulses["x"])
    score = running_mean(miss, trajectory, SHOWN) + (running_mean(red, trajectory, SHOWN) < 0.4)
    shown, edge = area[np.nanargmin(score) :][:SHOWN], area[red].min()
    along.vlines(np.arange(len(shown)), 0, shown, colors=np.where(shown >= edge, RED, GREY).tolist(), lw=4)
    along.axhline(edge, color=RED, ls=":", label="edge of the red bin")
    along.set(xlabel="pulse $j$", ylabel="pulse area $F_j$", title="(a) along a sticky figure of eight")
    again = [red[lag:][red[:-lag] & (trajectory[lag:] == trajectory[:-lag])].mean() for lag in LAGS]
    lagged.plot(LAGS, again, "o-", color=RED)
    lagged.axhline(1 / bins, color=GREY, ls="--", label="independent pulses")
    lagged.set(
        xlabel="distance in pulses",
        ylabel="chance of red, after red",
        title="(b) the whole sea",
        ylim=(0, None),
    )
    figure.legend(loc="outside lower center", ncols=2)
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
