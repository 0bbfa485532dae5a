"""The asymmetric cycle against its reverse, and Kepler driving against itself, after each whole cycle."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.jobs.script import run
from hillseq.models.dissipation import two_senses
from hillseq.store.ensembles import read_samples
from hillseq.store.tables import write_csv


def main(
    *,
    cycle_forward: Path,
    cycle_reversed: Path,
    null_forward: Path,
    null_reversed: Path,
    reversal: Path,
    resamples: int,
    seed: int,
) -> None:
    rng, rows = np.random.default_rng(seed), []
    for case, forward, backward in [
        ("cycle", cycle_forward, cycle_reversed),
        ("kepler", null_forward, null_reversed),
    ]:
        E = np.stack([read_samples(forward).E, read_samples(backward).E], axis=-1)  # [orbit, cycle, sense]
        for n in range(1, E.shape[1]):
            found = two_senses(E[:, 0, 0], E[:, n], n, resamples, rng)
            rows += [
                (case, n, *key.split(), *values, np.isnan(E[:, n]).sum()) for key, values in found.items()
            ]
    columns = ["case", "cycles", "quantity", "sense", "value", "low", "high", "escaped"]
    write_csv(pd.DataFrame(rows, columns=columns), reversal)


if __name__ == "__main__":
    run(main)
