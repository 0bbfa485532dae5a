"""Join an ensemble's shards into one file of pulses and one of samples."""

from pathlib import Path

from hillseq.jobs.positional import Parameters, run
from hillseq.store.ensembles import join_shards


def main(p: Parameters, *paths: Path) -> None:
    *shards, pulses, samples = paths
    join_shards(shards[1::2], samples, "samples")
    print(f"{pulses.name}: trajectories {join_shards(shards[::2], pulses, 'pulses')}")


if __name__ == "__main__":
    run(main)
