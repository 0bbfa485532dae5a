"""Measure a map of chaos at the energy of a Hamiltonian's first start.

The system is frozen for it, unless it has one degree of freedom: then only the driving can make chaos.
"""

from dataclasses import replace
from pathlib import Path

from hillseq.dynamics._defaults import CHAOS_TOLERANCE
from hillseq.flows._indicators import map_of_chaos
from hillseq.jobs.script import run
from hillseq.store._flow_pulses import stored_starts
from hillseq.store.tables import write_table


def main(*, starts: Path, grid: Path, resolution: int, duration: float, threads: int) -> None:
    flow, states, made = stored_starts(starts, threads)
    flow = replace(flow, frozen=flow.frozen or states.shape[1] > 2, tolerance=CHAOS_TOLERANCE)
    table = map_of_chaos(flow, states[0], None, resolution, duration).astype(
        {"lyapunov": float, "sali": float}
    )
    made |= {"frozen": flow.frozen, "tolerance": flow.tolerance, "duration": duration}
    write_table(grid, {name: column.to_numpy() for name, column in table.items()}, "chaos", made)


if __name__ == "__main__":
    run(main)
