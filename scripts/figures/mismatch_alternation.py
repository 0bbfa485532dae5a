"""Why red runs are short at θ = 0: the orbits that it sticks to have red pulses, but few in a row."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from hillseq.dynamics.shapes import EIGHT
from hillseq.jobs.script import run
from hillseq.plotting.style import GREY, RED, FigureFiles, panels, save
from hillseq.replication.islands import IslandFiles, centre_pulses, family_names
from hillseq.sequences.streams import quantiles
from hillseq.store.ensembles import StoredPulses

SHOWN = 20
LAGS = np.arange(1, 16)


def draw_pulses(axes: Axes, centres: pd.DataFrame, edge: float) -> None:
    """One family's mirror images, one after the other."""
    images = [orbit.area.to_numpy() for _, orbit in centres.groupby("orbit")]
    if not images:
        axes.text(0.5, 0.4, "none was found", ha="center", transform=axes.transAxes)
    for i, areas in enumerate(images):
        shown = np.resize(areas, SHOWN // len(images))
        place = i * (len(shown) + 2) + np.arange(len(shown))
        axes.vlines(place, 0, shown, colors=np.where(shown >= edge, RED, GREY).tolist(), lw=4)
    axes.set(xlabel="pulse $j$" + ", in each mirror image" * (len(images) > 1), xticks=[])


def red_again(pulses: StoredPulses, edge: float) -> np.ndarray:
    """The chance of a red pulse at each lag after a red one."""
    again, asked = np.zeros((2, len(LAGS)))
    for chunk in pulses.chunks("area"):
        trajectory, red = chunk["trajectory"], chunk["value"] >= edge
        for i, lag in enumerate(LAGS):
            later = red[lag:][red[:-lag] & (trajectory[lag:] == trajectory[:-lag])]
            again[i], asked[i] = again[i] + later.sum(), asked[i] + len(later)
    return again / asked


def main(*, sea: Path, islands: IslandFiles, bins: int, files: FigureFiles) -> None:
    pulses, orbits = StoredPulses(sea), pd.read_csv(islands.orbits)
    (edge,) = quantiles(pulses.stream("area"), np.array([1 - 1 / bins]))
    centres = centre_pulses(islands, pulses.mean_f)
    reds = [orbit.area.to_numpy() >= edge for _, orbit in centres.groupby("orbit")]
    orbits["red_held"] = orbits.held * [red.mean() for red in reds]
    reddest = orbits[orbits.red_held > 0].groupby("family").red_held.sum().nlargest(1).index

    figure, (eight, most, lagged) = panels(1, 3, size=(3.2, 3.2))
    most.sharey(eight)
    draw_pulses(eight, centres[centres.family.isin(orbits.family[orbits["shape"] == EIGHT])], edge)
    draw_pulses(most, centres[centres.family.isin(reddest)], edge)
    eight.axhline(edge, color=RED, ls=":", label="edge of the red bin")
    most.axhline(edge, color=RED, ls=":")
    eight.set(title="(a) the figure of eight", ylabel="pulse area $F_j$")
    most.set(
        title=", ".join(["(b) holding most red", *(family_names(orbits)[family] for family in reddest)]),
        ylabel="pulse area $F_j$",
    )

    lagged.plot(LAGS, red_again(pulses, edge), "o-", color=RED, label="the whole sea")
    if len(reddest):
        both = [[np.mean(red & np.roll(red, lag)) for lag in LAGS] for red in reds]
        along = orbits.held.to_numpy() @ both / orbits.red_held.sum()
        lagged.plot(LAGS, along, "k.--", lw=0.8, label="the periodic orbits alone")
    lagged.axhline(1 / bins, color=GREY, ls="--", label="independent pulses")
    lagged.set(
        xlabel="distance in pulses",
        ylabel="chance of red, after red",
        title="(c) red after red",
        xticks=LAGS[::2],
        ylim=(0, 1),
    )
    figure.legend(loc="outside lower center", ncols=4)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
