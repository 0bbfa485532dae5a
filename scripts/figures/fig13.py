"""Fig. 13: how backward pulses are distributed among all pulses, with a frozen run as the null."""

from pathlib import Path

import numpy as np

from hillseq.configuration.sections import PulseKind
from hillseq.jobs.script import run
from hillseq.plotting.style import CASE_NAMES, GREY, RED, FigureFiles, panels, save
from hillseq.sequences.direction import backward_excess
from hillseq.sequences.pulses import pulse_values
from hillseq.store.tables import read_table


def main(
    *, kepler: Path, frozen: Path, pulse: PulseKind, resamples: int, seed: int, files: FigureFiles
) -> None:
    figure, axes = panels(size=(5, 3.4))
    rng = np.random.default_rng(seed)
    for case, colour, source in [("kepler", "k", kepler), ("frozen_0", RED, frozen)]:
        pulses, made = read_table(source, "pulses", ["trajectory", "t", "T", "F"])
        values = pulse_values(pulses["F"], pulses["T"], pulse)
        middle, cycles = pulses["t"] + pulses["T"] / 2, made["cloud"]["cycles"]
        excess, draws = backward_excess(values, middle, pulses["trajectory"], cycles, resamples, rng)
        rank, (low, high) = np.linspace(0, 1, len(excess)), np.quantile(draws, [0.025, 0.975], axis=0)
        axes.plot(rank, excess, color=colour, label=CASE_NAMES[case])
        axes.fill_between(rank, low, high, color=colour, alpha=0.2, lw=0)
    axes.axhline(0, color=GREY, lw=0.6)
    axes.set(
        xlabel="rank of $F_j$, from blue (0) to red (1)", ylabel="backward cumulative − uniform", xlim=(0, 1)
    )
    axes.set_title("with pointwise 95% bands")
    figure.legend(loc="outside lower center", ncols=2)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
