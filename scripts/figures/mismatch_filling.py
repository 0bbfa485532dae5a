"""The outer layer of the frozen sea fills slowly."""

from pathlib import Path

import numpy as np

from hillseq.jobs.script import run
from hillseq.plotting.style import RED, FigureFiles, panels, save
from hillseq.sequences.resampling import resampled
from hillseq.sequences.streams import quantiles
from hillseq.store.ensembles import StoredPulses

WINDOWS = 7


def history(
    pulses: StoredPulses, mean_f: float, edge: float, windows: int
) -> tuple[np.ndarray, list[np.ndarray]]:
    """The windows' middles in time since launch, and [trajectory, window] counts: all, red, red twice."""
    cloud = pulses.made["cloud"]
    launch, size = max(cloud["transient"], 1), cloud["size"]
    edges = np.geomspace(launch, launch + 2 * np.pi * cloud["cycles"], windows + 1)
    counts = np.zeros((3, size * windows))
    for chunk in pulses.chunks("area", "t", mean_f=mean_f):
        trajectory, red = chunk["trajectory"], chunk["value"] > edge
        stays = red & np.append(red[1:] & (np.diff(trajectory) == 0), False)
        cell = trajectory * windows + np.searchsorted(edges[1:-1], chunk["t"] + launch)
        counts += [np.bincount(cell, weights, size * windows) for weights in (None, red, stays)]
    return np.sqrt(edges[1:] * edges[:-1]), list(counts.reshape(3, size, windows))


def shares(every: np.ndarray, red: np.ndarray, twice: np.ndarray) -> np.ndarray:
    """The share of red pulses, and their P_s."""
    with np.errstate(invalid="ignore"):
        return np.array([red / every, twice / red])


def main(*, sea: Path, young: Path, bins: int, resamples: int, seed: int, files: FigureFiles) -> None:
    whole, rng = StoredPulses(sea), np.random.default_rng(seed)
    (edge,) = quantiles(whole.stream("area"), np.array([1 - 1 / bins]))
    figure, panel = panels(1, 2)
    for pulses, windows, colour, label in [
        (whole, 2, "k", "whole-sea run"),
        (StoredPulses(young), WINDOWS, RED, "run after a short transient"),
    ]:
        times, tallies = history(pulses, whole.mean_f, edge, windows)
        found = shares(*np.sum(tallies, axis=1))
        draws = [shares(*draw) for draw in resampled(tallies, resamples, rng)]
        lows, highs = np.nanquantile(draws, [0.025, 0.975], axis=0)
        for axes, values, low, high in zip(panel, found, lows, highs, strict=True):
            axes.vlines(times, low, high, color=colour)
            axes.semilogx(times, values, "o-", color=colour, label=label if axes is panel[0] else None)
    panel[0].set(
        xlabel="time since launch",
        ylabel="share of red pulses",
        title="(a) red pulses are commoner in the whole sea",
    )
    panel[1].set(
        xlabel="time since launch",
        ylabel="red $P_s$",
        title="(b) and a red pulse is more often followed by another",
    )
    figure.legend(loc="outside lower center", ncols=2)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
