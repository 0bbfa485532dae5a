"""The asymmetric cycle against its reverse, and Kepler driving against itself, after each whole cycle."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.jobs.positional import Parameters, run
from hillseq.models.dissipation import two_senses
from hillseq.store.ensembles import read_samples
from hillseq.store.tables import write_csv


def main(p: Parameters, *paths: Path) -> None:
    rng, rows = np.random.default_rng(p["seed"]), []
    for case, sources in {"cycle": paths[:2], "kepler": paths[2:4]}.items():
        E = np.stack([read_samples(source)[1] for source in sources], axis=-1)
        for n in range(1, E.shape[1]):
            found = two_senses(E[:, 0, 0], E[:, n], n, p["statistics"]["resamples"], rng)
            rows += [
                (case, n, *key.split(), *values, np.isnan(E[:, n]).sum()) for key, values in found.items()
            ]
    columns = ["case", "cycles", "quantity", "sense", "value", "low", "high", "escaped"]
    write_csv(pd.DataFrame(rows, columns=columns), paths[4])


if __name__ == "__main__":
    run(main)
