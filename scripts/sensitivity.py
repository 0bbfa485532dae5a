"""Appendix D under other protocols, and over samples of the paper's size."""

from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.jobs.positional import Parameters, run
from hillseq.models.estimate import analyse, analyse_stream
from hillseq.replication.paper import PULSES, is_papers_setup
from hillseq.replication.tables import KEY, beside_paper
from hillseq.sequences.pulses import pulse_values
from hillseq.store.ensembles import StoredPulses
from hillseq.store.tables import read_chunks, read_table, write_csv

MOST_SAMPLES = 100


def scatter(p: Parameters, source: Path, count: int, kind: str) -> pd.DataFrame:
    """The median and central 95% over disjoint samples of the `count` pulses, each analysed on its own."""
    starts = np.arange(0, max(count - PULSES, 0) + 1, PULSES)
    starts = starts[:: -(-len(starts) // MOST_SAMPLES)]
    pieces, offset = defaultdict(list), 0
    for chunk in map(pd.DataFrame, read_chunks(source, "pulses", ["trajectory", "F", "T"])):
        for start in starts[(starts + PULSES > offset) & (starts < offset + len(chunk))]:
            pieces[start].append(chunk[max(start - offset, 0) : start + PULSES - offset].copy())
        offset += len(chunk)

    def estimate(pulses: pd.DataFrame) -> pd.DataFrame:
        values = pulse_values(pulses["F"].to_numpy(), pulses["T"].to_numpy(), kind)
        return analyse(
            values, pulses["trajectory"].to_numpy(), **p["statistics"] | {"resamples": 0}
        ).parameters

    samples = pd.concat(estimate(pd.concat(parts)) for parts in pieces.values())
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
        if source.stem.endswith(".estimates"):  # the default protocol, which is fitted already
            columns, made = read_table(source, "estimates")
            found, count = pd.DataFrame(columns), made["pulses"]
        else:
            pulses = StoredPulses(source)
            made, count = pulses.made, len(pulses)
            if variant == "paper_size":
                found = scatter(p, source, count, kind)
            else:
                found = analyse_stream(pulses.stream(kind), seed=p["seed"], **p["statistics"]).parameters
        table = beside_paper(found.assign(case=case).set_index(KEY), is_papers_setup(p))
        table.insert(0, "variant", variant)
        tables.append(table.assign(pulses=count, escaped=made["status"]["escaped"]))
    write_csv(pd.concat(tables), output)


if __name__ == "__main__":
    run(main)
