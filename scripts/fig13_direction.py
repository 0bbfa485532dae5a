"""Fig. 13: how backward pulses are distributed among all pulses, with a frozen run as the null."""

from pathlib import Path

import numpy as np

from hillseq.job import Parameters, run
from hillseq.plotting.style import (
    CASE_NAMES,
    GREY,
    RED,
    panels,
    save,
)
from hillseq.sequences.direction import backward_excess
from hillseq.sequences.pulses import equal_count_bins, pulse_values
from hillseq.storage import read_table

BINS = 100


def main(p: Parameters, kepler: Path, frozen: Path, pdf: Path, png: Path) -> None:
    figure, axes = panels(size=(5, 3.4))
    rng, rank = np.random.default_rng(p["seed"]), np.linspace(0, 1, BINS + 1)
    for case, colour, source in [("kepler", "k", kepler), ("frozen_0", RED, frozen)]:
        pulses, made = read_table(source, "pulses")
        values = pulse_values(pulses["F"], pulses["T"], p["protocol"]["pulse"])
        # Long pulses are cut off at the window's ends, so keep whole cycles away from both.
        middle, cycles = pulses["t"] + pulses["T"] / 2, made["cloud"]["cycles"]
        kept = (np.abs(middle / (2 * np.pi) - cycles / 2) < cycles / 2 - 1) | (cycles < 3)
        labels = equal_count_bins(values[kept], BINS)
        excess, low, high = backward_excess(
            labels, middle[kept], pulses["trajectory"][kept], p["statistics"]["resamples"], rng
        )
        axes.plot(rank, excess, color=colour, label=f"{CASE_NAMES[case]} ({kept.sum():,} pulses)")
        axes.fill_between(rank, low, high, color=colour, alpha=0.2, lw=0)
    axes.axhline(0, color=GREY, lw=0.6)
    axes.set(
        xlabel="rank of $F_j$, from blue (0) to red (1)", ylabel="backward cumulative − uniform", xlim=(0, 1)
    )
    axes.set_title("with pointwise 95% bands")
    figure.legend(loc="outside lower center", ncols=2)
    save(figure, pdf, png)


if __name__ == "__main__":
    run(main)
