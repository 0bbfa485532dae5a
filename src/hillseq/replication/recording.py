"""Running an ensemble, or a shard of it, into its two files."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hillseq.dynamics.adiabatic import adiabatic_energy
from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts
from hillseq.dynamics.orbits import Column
from hillseq.dynamics.system import System
from hillseq.store.tables import write_table


class EnsembleFiles(NamedTuple):
    pulses: Path
    samples: Path


def record(
    files: EnsembleFiles,
    system: System,
    cloud: Cloud,
    samples_per_cycle: int,
    threads: int = 1,
    shard: range | None = None,
) -> dict[str, int]:
    """Store the pulses and the samples of E and Q, and return how many trajectories had each status.

    The cloud's energy is that at θ = 0; the files give the one that it had at `theta0`.
    """
    if cloud.theta0:
        cloud = replace(cloud, energy=float(adiabatic_energy(system, cloud.energy, cloud.theta0)[0]))
    times = np.linspace(0, system.period * cloud.cycles, round(samples_per_cycle * cloud.cycles) + 1)
    members = shard or range(cloud.size)
    orbits = cloud.run(system, threads, times, members)

    made: dict[str, Any] = {
        "system": asdict(system),
        "cloud": asdict(cloud),
        "samples_per_cycle": samples_per_cycle,
        "status": status_counts(orbits),
    }
    if shard:
        made["members"] = [shard.start, shard.stop]
    pulses = pulse_table(orbits)
    pulses["trajectory"] += members.start
    write_table(files.pulses, pulses, "pulses", made)
    samples = {
        "trajectory": np.repeat(np.array(members), len(times)),
        "t": np.tile(times, len(members)),
        "E": orbits.samples[..., Column.E].ravel(),
        "Q": orbits.samples[..., Column.Q].ravel(),
    }
    write_table(files.samples, samples, "samples", made)
    return made["status"]
