"""One point of the sweep: drive a cloud, and measure its stickiness, c_s and escapes."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import binomtest

from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.jobs.positional import Parameters, run
from hillseq.models.estimate import Estimate, analyse
from hillseq.sequences.pulses import pulse_values
from hillseq.store.tables import write_table


def main(p: Parameters, output: Path) -> None:
    system, cloud, threads = System(**p["system"]), Cloud(**p["cloud"]), p.pop("threads")
    rows, note = [], ""
    try:
        orbits = cloud.run(system, threads)
        escaped = binomtest(status_counts(orbits)["escaped"], cloud.size)
        rows.append(("", "escaped_share", escaped.statistic, *escaped.proportion_ci()))
        pulses = pulse_table(orbits)
        found = analyse(
            pulse_values(pulses["F"], pulses["T"], p["pulse"]),
            pulses["trajectory"],
            seed=cloud.seed,
            **p["statistics"],
        )
        rows += [row[:5] for row in found.estimates if row.quantity in ("S", "c_s_measured")]
    except InputError as error:  # no sea, an open region or too few pulses is a result here
        note = str(error)
    table = pd.DataFrame(rows or [("", "", np.nan, np.nan, np.nan)], columns=Estimate._fields[:5])
    table = table.assign(eps=system.eps, energy=cloud.energy, note=note)
    write_table(output, {name: table[name].to_numpy() for name in table}, "sweep", p)


if __name__ == "__main__":
    run(main)
