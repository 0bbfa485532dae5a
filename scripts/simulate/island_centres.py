"""Follow the periodic orbit at each island's centre, and store its pulses, exact and sampled on a `grid`."""

from dataclasses import asdict
from pathlib import Path

import pandas as pd

from hillseq.dynamics.cloud import pulse_table
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import Grid
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.store.tables import write_table

DURATION = 200
"""The time for which each orbit is followed: many periods, so that the grid meets it at many phases."""


def main(*, orbits: Path, centres: Path, system: System, grid: Grid) -> None:
    found = pd.read_csv(orbits)
    states = found.assign(y=0.0)[["x", "y", "vx", "vy"]].to_numpy(float)
    followed = integrate(system, states, DURATION, frozen=True, grids=[grid])
    readings = {"exact": followed, "sampled": followed.on_grid[grid]}
    pulses = pd.concat(
        pd.DataFrame(pulse_table(read)).assign(reading=name) for name, read in readings.items()
    )
    pulses["family"] = found.family.to_numpy(int)[pulses.trajectory]
    columns = {name: pulses[name].to_numpy() for name in ("reading", "family", "T", "F")}
    write_table(centres, columns, "island_centres", {"system": asdict(system), "grid": asdict(grid)})


if __name__ == "__main__":
    run(main)
