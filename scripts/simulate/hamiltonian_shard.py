"""Record the pulses of one share of a Hamiltonian's starts: `number` of `count`, counted from 1."""

from pathlib import Path

from hillseq.jobs.script import run
from hillseq.store._flow_pulses import record_to_file, stored_starts


def main(*, starts: Path, pulses: Path, number: int, count: int, cycles: float, threads: int) -> None:
    flow, states, made = stored_starts(starts, threads)
    first, beyond = (len(states) * cut // count for cut in (number - 1, number))
    own = {"swarm": made["swarm"], "members": [first, beyond]}
    status = record_to_file(pulses, flow, states[first:beyond], made["transient"], cycles, own, first)
    print(f"{pulses.name}: trajectories {status}")


if __name__ == "__main__":
    run(main)
