"""Predict c_s by Ulam's transfer matrix at each energy, and test it on trajectories that it has not seen."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.configuration.sections import PulseKind, Statistics
from hillseq.extensions.transfer import at_default_resolution, held_out_test
from hillseq.jobs.script import run
from hillseq.store.ensembles import StoredPulses
from hillseq.store.tables import write_csv


def main(
    *,
    runs: list[Path],
    cloud: Path,
    transfer: Path,
    convergence: Path,
    pulse: PulseKind,
    statistics: Statistics,
    seed: int,
) -> None:
    clouds = {runs[0]: StoredPulses(cloud)}  # it has the energy of the first run
    table = pd.concat(
        held_out_test(StoredPulses(path), pulse, statistics, np.random.default_rng(seed), clouds.get(path))
        for path in runs
    )
    write_csv(at_default_resolution(table), transfer)
    write_csv(table, convergence)


if __name__ == "__main__":
    run(main)
