"""Fit three stochastic models to each case, and test them on an ensemble with another seed."""

from pathlib import Path

import pandas as pd

from hillseq.jobs.positional import Parameters, run
from hillseq.models.comparison import compare
from hillseq.store.ensembles import StoredPulses
from hillseq.store.tables import write_csv

TABLES = ["c_s", "survival", "misfit", "parameters"]


def main(p: Parameters, *paths: Path) -> None:
    kind, found = p["protocol"]["pulse"], {}
    for case, sources in {"frozen_0": paths[:2], "kepler": paths[2:4]}.items():
        fitted, held_out = map(StoredPulses, sources)
        streams = fitted.stream(kind), held_out.stream(kind, fitted.mean_f)
        found[case] = compare(*streams, seed=p["seed"], **p["statistics"])
    for name, output in zip(TABLES, paths[4:], strict=True):
        tables = {case: getattr(comparison, name) for case, comparison in found.items()}
        write_csv(pd.concat(tables, names=["case"]).reset_index("case"), output)


if __name__ == "__main__":
    run(main)
