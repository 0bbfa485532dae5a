"""Implied timescales and the Chapman-Kolmogorov test of the bins, at θ = 0 and under driving."""

from pathlib import Path

import pandas as pd

from hillseq.configuration.sections import PulseKind, Statistics
from hillseq.jobs.script import run
from hillseq.sequences.markov import markov_test
from hillseq.store.ensembles import StoredPulses
from hillseq.store.tables import write_csv


def main(
    *,
    frozen: Path,
    kepler: Path,
    timescales: Path,
    transitions: Path,
    pulse: PulseKind,
    statistics: Statistics,
) -> None:
    tests = {
        case: markov_test(StoredPulses(source).stream(pulse), bins=statistics.bins, tau=statistics.tau)
        for case, source in {"frozen_0": frozen, "kepler": kepler}.items()
    }
    tables = {
        timescales: {case: test.timescales for case, test in tests.items()},
        transitions: {
            case: test.transitions.assign(threshold=test.threshold) for case, test in tests.items()
        },
    }
    for path, by_case in tables.items():
        write_csv(pd.concat(by_case, names=["case"]).reset_index("case"), path)


if __name__ == "__main__":
    run(main)
