"""One point of the sweep: drive a cloud, and measure its stickiness, c_s and escapes."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import binomtest

from hillseq.configuration.sections import PulseKind, Statistics
from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.jobs.script import run
from hillseq.models.estimate import analyse_pulses
from hillseq.store.tables import write_table

COLUMNS = ["region", "quantity", "value", "low", "high"]


def main(
    *, point: Path, system: System, cloud: Cloud, pulse: PulseKind, statistics: Statistics, threads: int
) -> None:
    rows, note = list[tuple](), ""
    try:
        orbits = cloud.run(system, threads)
        escaped = binomtest(status_counts(orbits)["escaped"], cloud.size)
        rows.append(("", "escaped_share", escaped.statistic, *escaped.proportion_ci()))
        found = analyse_pulses(pulse_table(orbits), pulse, curve=False, **dict(statistics))
        note = "; ".join(found.notes)
        rows += found.parameters.query("quantity in ['S', 'c_s_measured']").itertuples(index=False)
    except InputError as error:  # no sea, an open region or too few pulses is a result here
        note = str(error)
    table = pd.DataFrame(rows or [("", "", np.nan, np.nan, np.nan)], columns=COLUMNS)
    table = table.assign(eps=system.eps, energy=cloud.energy, note=note)
    made = {"system": asdict(system), "cloud": asdict(cloud), "pulse": pulse, "statistics": dict(statistics)}
    write_table(point, {name: table[name].to_numpy() for name in table}, "sweep", made)


if __name__ == "__main__":
    run(main)
