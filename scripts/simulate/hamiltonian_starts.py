"""Draw the starts of a user's Hamiltonian, or read them from a `table`, and compile what the shards need."""

from pathlib import Path

from hillseq.flows._following import Flow
from hillseq.flows._hamiltonian import Hamiltonian
from hillseq.flows._launching import parse_ranges
from hillseq.flows._swarms import Swarm, settling_flow
from hillseq.jobs.script import run
from hillseq.store._flow_pulses import read_starts, store_starts


def main(
    *,
    system: Path,
    table: Path | None = None,
    starts: Path,
    state: list[float],
    bounds: str,
    energy: float | None,
    size: int,
    width: float,
    transient: float | None,
    seed: int,
    rate: float,
    theta0: float,
    frozen: bool,
    tolerance: float,
    escape_radius: float | None,
) -> None:
    flow = Flow(Hamiltonian.from_file(system, rate), theta0, frozen, tolerance, escape_radius)
    swarm = Swarm(
        size=None if table else size,
        state=state or None,
        starts=read_starts(table, flow.system) if table else None,
        bounds=parse_ranges(bounds) if bounds else None,
        energy=energy,
        width=width,
        transient=transient,
        seed=seed,
    )
    states = swarm.launch(flow)
    flow.follow(states[0], 0)
    if swarm.frozen_time:
        settling_flow(flow).follow(states[0], 0, crossings=False)
    store_starts(starts, flow, states, {"swarm": swarm.description(), "transient": swarm.frozen_time})


if __name__ == "__main__":
    run(main)
