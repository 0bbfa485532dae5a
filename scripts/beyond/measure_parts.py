"""Split the driven cloud's c_s(τ) into the clock, the drift in energy, and stickiness."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.configuration.sections import PulseKind, Statistics
from hillseq.jobs.script import run
from hillseq.models.comparison import window_lengths
from hillseq.sequences.bins import fit_bins
from hillseq.sequences.nulls import phase_bins
from hillseq.sequences.parts import Expectation, Piece, Pieces, split_c_s
from hillseq.sequences.streams import lengths_of
from hillseq.store.ensembles import StoredPulses, rate_of
from hillseq.store.tables import write_csv


def main(
    *, fitted: Path, held_out: Path, parts: Path, pulse: PulseKind, statistics: Statistics, seed: int
) -> None:
    known, other = StoredPulses(fitted), StoredPulses(held_out)
    bins = fit_bins(known.stream(pulse), statistics.bins)

    def pieces(cloud: StoredPulses) -> Pieces:
        return lambda: (
            Piece(
                bins.levels[bins.colours(c["value"])],
                c["trajectory"],
                phase_bins(c["t"] * rate_of(cloud.made)),
                c["E"],
            )
            for c in cloud.chunks(pulse, "t", "E", mean_f=known.mean_f)
        )

    trajectories = sum(len(lengths_of(owners)) for _, owners in other.stream(pulse)())
    taus, rng = window_lengths(bins.lengths, statistics.tau), np.random.default_rng(seed)
    rows = split_c_s(Expectation(pieces(known)), pieces(other), trajectories, taus, statistics.resamples, rng)
    write_csv(pd.DataFrame(rows, columns=["part", "tau", "c_s", "low", "high"]), parts)


if __name__ == "__main__":
    run(main)
