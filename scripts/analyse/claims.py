"""Measure every claim of the paper, on our data and on its null, and judge it."""

from pathlib import Path

import numpy as np

from hillseq.configuration.sections import PulseKind, Statistics, Stretches
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.replication._appendix_d import without_verdicts
from hillseq.replication.claims._catalogue import claims_table
from hillseq.replication.claims._evidence import Evidence, EvidenceFiles
from hillseq.replication.claims._formulas import check_formulas
from hillseq.store.tables import write_csv


def main(
    *,
    data: EvidenceFiles,
    table: Path,
    system: System,
    loop_eps2: float,
    pulse: PulseKind,
    statistics: Statistics,
    stretches: Stretches,
    seed: int,
    judge: bool,
    sampled: bool = False,
) -> None:
    rng = np.random.default_rng(seed)
    found = Evidence(data, system, pulse, statistics, stretches, rng).measure()
    found["ours"] |= {name: (value,) * 3 for name, value in check_formulas(system, loop_eps2, rng).items()}
    claims = claims_table(found, judge)
    write_csv(without_verdicts(claims) if judge and sampled else claims, table)


if __name__ == "__main__":
    run(main)
