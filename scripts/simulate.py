"""Run one ensemble, or one shard of it, and store its pulses and its samples of E and Q."""

from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from hillseq.dynamics.adiabatic import adiabatic_energy
from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts
from hillseq.dynamics.system import System
from hillseq.jobs.positional import Parameters, run
from hillseq.store.tables import write_table


def main(p: Parameters, pulses: Path, samples: Path) -> None:
    system, cloud, threads = System(**p["system"]), Cloud(**p["cloud"]), p.pop("threads")
    if cloud.theta0:
        cloud = replace(cloud, energy=float(adiabatic_energy(system, cloud.energy, cloud.theta0)[0]))
    times = np.linspace(0, 2 * np.pi * cloud.cycles, round(p["samples_per_cycle"] * cloud.cycles) + 1)
    members = range(*p.get("members", [cloud.size]))
    orbits = cloud.run(system, threads, times, members)
    p |= {"cloud": asdict(cloud), "status": status_counts(orbits)}
    print(f"{pulses.name}: trajectories {p['status']}")
    table = pulse_table(orbits)
    table["trajectory"] += members.start
    write_table(pulses, table, "pulses", p)
    columns = {
        "trajectory": np.repeat(np.array(members), len(times)),
        "t": np.tile(times, len(members)),
        "E": orbits.samples[..., 5].ravel(),
        "Q": orbits.samples[..., 6].ravel(),
    }
    write_table(samples, columns, "samples", p)


if __name__ == "__main__":
    run(main)
