"""Join the shards of a Hamiltonian's pulses, which are given in order."""

from pathlib import Path

from hillseq.jobs.script import run
from hillseq.store.ensembles import join_shards


def main(*, shards: list[Path], pulses: Path) -> None:
    print(f"{pulses.name}: trajectories {join_shards(shards, pulses, 'pulses')}")


if __name__ == "__main__":
    run(main)
