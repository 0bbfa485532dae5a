"""The outer layer of the frozen sea fills slowly."""

from pathlib import Path

import numpy as np

from hillseq.jobs.script import run
from hillseq.plotting.style import RED, FigureFiles, panels, save
from hillseq.sequences.resampling import resampled
from hillseq.sequences.streams import quantiles
from hillseq.store.ensembles import StoredPulses


def tally(pulses: StoredPulses, mean_f: float, edge: float, windows: int) -> tuple[np.ndarray, list]:
    """The windows' edges in time since launch, and [trajectory, window] counts: all, red, and red twice."""
    cloud = pulses.made["cloud"]
    launch, size = max(cloud["transient"], 1), cloud["size"]
    edges = np.geomspace(launch, launch + 2 * np.pi * cloud["cycles"], windows + 1)
    counts = np.zeros((3, size * windows))
    for chunk in pulses.chunks("area", "t", mean_f=mean_f):
        trajectory, red = chunk["trajectory"], chunk["value"] > edge
        stays = red & np.append(red[1:] & (np.diff(trajectory) == 0), False)
        cell = trajectory * windows + np.searchsorted(edges[1:-1], chunk["t"] + launch)
        counts += [np.bincount(cell, weights, size * windows) for weights in (None, red, stays)]
    return edges, list(counts.reshape(3, size, windows))


def main(*, sea: Path, young: Path, bins: int, resamples: int, seed: int, files: FigureFiles) -> None:
    whole, rng = StoredPulses(sea), np.random.default_rng(seed)
    (edge,) = quantiles(whole.stream("area"), np.array([1 - 1 / bins]))
    figure, panel = panels(1, 2)
    for pulses, windows, colour, label in [
        (whole, 2, "k", "whole-sea run"),
        (StoredPulses(young), 7, RED, "run after a short transient"),
    ]:
        edges, tallies = tally(pulses, whole.mean_f, edge, windows)
        draws, totals = (
            np.array(list(resampled(tallies, resamples, rng))),
            np.sum(tallies, axis=1),
        )
        for i, axes in enumerate(panel):
            middle = np.sqrt(edges[1:] * edges[:-1])
            axes.vlines(
                middle, *np.nanquantile(draws[:, i + 1] / draws[:, i], [0.025, 0.975], axis=0), color=colour
            )
            axes.semilogx(middle, totals[i + 1] / totals[i], "o-", color=colour, label=None if i else label)
    panel[0].set(xlabel="time since launch", ylabel="share of red pulses", title="(a) with 95% intervals")
    panel[1].set(xlabel="time since launch", ylabel="red $P_s$", title="(b)")
    figure.legend(loc="outside lower center", ncols=2)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
