"""Measure the change of energy in one cycle at each rate, beside its controls."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.extensions.islands import Trapped
from hillseq.extensions.slow_limit import (
    COLUMNS,
    SlowCycle,
    accumulated,
    carriers,
    control_rows,
    rate_rows,
    repeated_rows,
)
from hillseq.jobs.script import run
from hillseq.store.tables import read_parameters, read_table, write_csv


def main(
    *,
    cycles: list[Path],
    repeated: list[Path],
    islands: list[Path],
    trapped: list[Path],
    billiard: Path,
    oval: Path | None = None,
    table: Path,
    phases: Path,
    resamples: int,
    seed: int,
) -> None:
    options = resamples, np.random.default_rng(seed)
    by_rate = {cycle.system.rate: cycle for cycle in map(SlowCycle.read, cycles)}
    particles = pd.DataFrame(read_table(billiard, "slow_billiard")[0])
    rows = [*rate_rows(list(by_rate.values()), *options)]
    rows += repeated_rows(list(map(SlowCycle.read, repeated)), *options)
    rows += control_rows(list(map(SlowCycle.read, islands)), particles, *options)
    for path in trapped:
        rate = read_parameters(path, "trapped")["system"]["rate"]
        for case, found in carriers(by_rate[rate].gains, Trapped.read(path), *options).items():
            rows += [(case, rate, name, *values) for name, values in found.items()]
    if oval:
        jumps = pd.DataFrame(read_table(oval, "oval_jumps")[0])
        rows += [("oval", *row) for row in jumps.itertuples(index=False)]
    write_csv(pd.DataFrame(rows, columns=COLUMNS), table)
    curves = [(rate, accumulated(cycle)) for rate, cycle in by_rate.items()]
    frames = [
        pd.DataFrame({"rate": rate, "theta_over_pi": np.linspace(0, 1, len(curve)), "value": curve})
        for rate, curve in curves
    ]
    write_csv(pd.concat(frames), phases)


if __name__ == "__main__":
    run(main)
