"""The outer layer of the frozen sea fills slowly."""

from pathlib import Path

import numpy as np

from hillseq.job import Parameters, run
from hillseq.plotting.style import (
    RED,
    panels,
    save,
)
from hillseq.sequences.pulses import pulse_values
from hillseq.sequences.resampling import resampled
from hillseq.storage import read_table


def main(p: Parameters, sea: Path, young: Path, *outputs: Path) -> None:
    runs, rng = [read_table(path, "pulses") for path in (sea, young)], np.random.default_rng(p["seed"])
    F, T = runs[0][0]["F"], runs[0][0]["T"]
    mean_f, edge = F.sum() / T.sum(), np.quantile(pulse_values(F, T), 1 - 1 / p["statistics"]["bins"])
    figure, panel = panels(1, 2)
    for (pulses, made), windows, colour, label in zip(
        runs, (2, 7), ("k", RED), ("whole-sea run", "run after a short transient"), strict=True
    ):
        trajectory, red = pulses["trajectory"], pulses["T"] * mean_f - pulses["F"] > edge
        stays = red & np.append(red[1:] & (np.diff(trajectory) == 0), False)
        age = pulses["t"] + max(made["cloud"]["transient"], 1)
        edges = np.geomspace(age.min(), age.max() + 1e-6, windows + 1)
        cell = trajectory * windows + np.searchsorted(edges[1:], age)
        tallies = [
            np.bincount(cell, w, (trajectory.max() + 1) * windows).reshape(-1, windows)
            for w in (None, red, stays)
        ]
        draws, totals = (
            np.array(list(resampled(tallies, p["statistics"]["resamples"], rng))),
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
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
