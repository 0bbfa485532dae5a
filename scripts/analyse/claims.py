"""Measure every claim of the paper and judge it."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from hillseq.configuration.sections import PulseKind, Statistics, Stretches
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.replication import measurements
from hillseq.replication.claims import claims_table
from hillseq.replication.formulas import check_formulas
from hillseq.replication.tables import read_estimates
from hillseq.sequences.resampling import Measured
from hillseq.store.ensembles import read_samples
from hillseq.store.landscapes import read_stripes
from hillseq.store.tables import Table, read_table, write_csv

EVERY = 8  # of a cloud's 32 samples in each cycle, which leaves the quarters


class Evidence(NamedTuple):
    kepler_samples: Path
    kepler_pulses: Path
    kepler_estimates: Path
    frozen_0_samples: Path  # these four are the frozen clouds
    frozen_0_pulses: Path
    frozen_pi_samples: Path
    frozen_pi_pulses: Path
    sea_estimates: Path
    drawn_pulses: Path
    landscape: Path
    portrait: Path
    billiard: Path


def columns(path: Path, kind: str, *names: str) -> Table:
    table, _ = read_table(path, kind, names)
    return table


def spreading(data: Evidence, resamples: int, rng: np.random.Generator) -> Measured:
    times, E, Q = read_samples(data.kepler_samples, EVERY)
    frozen_Q = [read_samples(path, EVERY).Q for path in (data.frozen_0_samples, data.frozen_pi_samples)]
    frozen = (columns(path, "pulses", "F", "T") for path in (data.frozen_0_pulses, data.frozen_pi_pulses))
    return measurements.spreading(times, E, [Q, *frozen_Q], frozen, resamples, rng)


def main(
    *,
    data: Evidence,
    appendix_d: Path,
    table: Path,
    system: System,
    loop_eps2: float,
    cycles: int,
    pulse: PulseKind,
    statistics: Statistics,
    stretches: Stretches,
    seed: int,
    judge: bool,
) -> None:
    rng, resamples = np.random.default_rng(seed), statistics.resamples
    measured = spreading(data, resamples, rng)

    estimates = read_estimates(frozen_0=data.sea_estimates, kepler=data.kepler_estimates)
    measured |= measurements.stickiness(estimates, statistics.bins)

    (stripes, scan), portrait = read_stripes(data.landscape, "theta"), columns(data.portrait, "portrait")
    islands = np.column_stack([portrait["x"], portrait["px"]])[portrait["exponent"] <= scan["threshold"]]
    sea = columns(data.drawn_pulses, "pulses")
    driven = columns(data.kepler_pulses, "pulses", "trajectory", "t", "T", "F", "x", "px")
    measured |= measurements.phase_space(
        system, stripes, islands, sea, driven, dict(stretches), resamples, rng
    )

    measured |= measurements.billiard(columns(data.billiard, "billiard"))
    measured |= measurements.direction(driven, pulse, cycles, resamples, rng)
    measured |= {
        name: (value, value, value) for name, value in check_formulas(system, loop_eps2, rng).items()
    }
    write_csv(claims_table(measured, pd.read_csv(appendix_d), judge), table)


if __name__ == "__main__":
    run(main)
