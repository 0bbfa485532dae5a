"""The asymmetric cycle against its reverse, and Kepler driving against itself, after each whole cycle."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.jobs.script import run
from hillseq.models.dissipation import senses_by_cycle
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
    rng, tables = np.random.default_rng(seed), []
    for case, forward, backward in [
        ("cycle", cycle_forward, cycle_reversed),
        ("kepler", null_forward, null_reversed),
    ]:
        E = np.stack([read_samples(forward).E, read_samples(backward).E], axis=-1)  # [orbit, cycle, sense]
        table = senses_by_cycle(E[:, 1:] - E[:, :1], np.arange(1, E.shape[1]), resamples, rng)
        tables.append(table.assign(case=case, escaped=np.isnan(E).sum(axis=(0, 2))[table.cycles]))
    columns = [
        "case",
        "cycles",
        "quantity",
        "sense",
        "value",
        "low",
        "high",
        "escaped",
        "band_low",
        "band_high",
    ]
    write_csv(pd.concat(tables)[columns], reversal)


if __name__ == "__main__":
    run(main)
