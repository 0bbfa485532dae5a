"""Set the predictions of the slow limit beside the driven runs."""

from pathlib import Path

import numpy as np

from hillseq.extensions.slow_limit import SlowCycle, theory_table
from hillseq.jobs.script import run
from hillseq.store.tables import write_csv


def main(
    *,
    predictions: list[Path] | None = None,
    runs: list[Path] | None = None,
    long_run: Path,
    table: Path,
    resamples: int,
    seed: int,
) -> None:
    options = resamples, np.random.default_rng(seed)
    write_csv(theory_table(predictions or [], runs or [], SlowCycle.read(long_run), *options), table)


if __name__ == "__main__":
    run(main)
