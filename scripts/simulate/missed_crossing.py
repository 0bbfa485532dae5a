"""Follow a frozen orbit through a pulse in which the time grid misses a crossing."""

from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from hillseq.dynamics.cloud import Cloud
from hillseq.dynamics.orbits import Column, Grid
from hillseq.dynamics.shapes import distance_to_stars
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.jobs.script import run
from hillseq.store.tables import write_table

CYCLES, DENSE = 50, 20_000
SHOWN_DISTANCE = 2
"""The distance from a star, over the time step, at which a crossing is missed and can still be drawn."""


def main(*, orbit: Path, system: System, cloud: Cloud, sampling: float, transient: float) -> None:
    """Among the sampled pulses that hide exactly one crossing, the one nearest `SHOWN_DISTANCE` is taken."""
    cloud = replace(cloud, cycles=CYCLES, transient=transient)
    true, seen = (found.crossings for found in cloud.read(system, [None, Grid(sampling)]))
    ends = np.searchsorted(true[:, Column.t], seen[:, Column.t])  # the true crossing that each seen one is
    if not len(merged := np.flatnonzero(np.diff(ends) == 2)):
        raise InputError(f"a step of {sampling:g} misses no single crossing in {CYCLES} cycles")
    distance = distance_to_stars(system, true[ends[merged] + 1, Column.x])
    pulse = merged[np.argmin(abs(distance - SHOWN_DISTANCE * sampling))]

    first, last = (round(t / sampling) for t in seen[pulse : pulse + 2, Column.t])
    grid = sampling * np.arange(max(first - 4, 0), last + 6)
    parts = {"true": true[ends[pulse] : ends[pulse] + 3], "seen": seen[pulse : pulse + 2]}
    for name, times in {"path": np.linspace(grid[0], grid[-1], DENSE), "sample": grid}.items():
        (followed,) = replace(cloud, cycles=CYCLES + 1).read(system, [None], times=times)
        parts[name] = followed.samples[0]
    rows = np.vstack(list(parts.values()))
    columns = {name: rows[:, Column[name]] for name in ("t", "x", "y", "Q")}
    columns["part"] = np.repeat(list(parts), [len(part) for part in parts.values()])
    write_table(orbit, columns, "missed_crossing", {"system": asdict(system), "sampling": sampling})


if __name__ == "__main__":
    run(main)
