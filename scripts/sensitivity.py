"""Appendix D under other protocols, and over samples of the paper's size."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.job import Parameters, run
from hillseq.models.estimate import analyse
from hillseq.replication.paper import PULSES, is_papers_setup
from hillseq.replication.tables import KEY, beside_paper, write_csv
from hillseq.sequences.pulses import pulse_values
from hillseq.storage import read_table

MOST_SAMPLES = 100


def estimate(p: Parameters, pulses: pd.DataFrame, kind: str, resamples: int) -> pd.DataFrame:
    values = pulse_values(pulses["F"].to_numpy(), pulses["T"].to_numpy(), kind)
    options = p["statistics"] | {"resamples": resamples}
    return pd.DataFrame(analyse(values, pulses["trajectory"].to_numpy(), seed=p["seed"], **options).estimates)


def scatter(p: Parameters, pulses: pd.DataFrame, kind: str) -> pd.DataFrame:
    """The median and central 95% over disjoint samples, each analysed on its own."""
    starts = np.arange(0, max(len(pulses) - PULSES, 0) + 1, PULSES)
    starts = starts[:: -(-len(starts) // MOST_SAMPLES)]
    samples = pd.concat(estimate(p, pulses[start : start + PULSES], kind, 0) for start in starts)
    values = samples.groupby(["region", "quantity"]).value
    spread = pd.DataFrame(
        {"value": values.median(), "low": values.quantile(0.025), "high": values.quantile(0.975)}
    )
    spread[values.count() < len(starts) / 2] = np.nan  # undefined in most samples
    return spread.reset_index()


def main(p: Parameters, *paths: Path) -> None:
    *sources, output = paths
    tables = []
    for (variant, case, kind), source in zip(p["variants"], sources, strict=True):
        columns, made = read_table(source, "pulses")
        pulses = pd.DataFrame({name: columns.pop(name) for name in ("trajectory", "F", "T")})
        found = (
            scatter(p, pulses, kind)
            if variant == "paper_size"
            else estimate(p, pulses, kind, p["statistics"]["resamples"])
        )
        table = beside_paper(found.assign(case=case).set_index(KEY), is_papers_setup(p))
        table.insert(0, "variant", variant)
        tables.append(table.assign(pulses=len(pulses), escaped=made["status"]["escaped"]))
    write_csv(pd.concat(tables), output)


if __name__ == "__main__":
    run(main)
