"""One cycle of each billiard protocol at several piston speeds; every particle's final energy is kept."""

from itertools import product
from pathlib import Path

import numpy as np

from hillseq.jobs.positional import Parameters, run
from hillseq.models.billiard import PROTOCOLS, simulate
from hillseq.store.tables import write_table


def main(p: Parameters, output: Path) -> None:
    del p["threads"]
    runs, particles = list(product(PROTOCOLS, p["speeds"])), p["particles"]
    seeds = np.random.default_rng(p["seed"]).integers(2**32, size=len(runs))
    energies = [
        simulate(protocol, particles, 1, speed, int(seed))[-1]
        for (protocol, speed), seed in zip(runs, seeds, strict=True)
    ]
    protocol, speed = (np.repeat(column, particles) for column in zip(*runs, strict=True))
    write_table(output, {"protocol": protocol, "speed": speed, "E": np.ravel(energies)}, "slow_billiard", p)


if __name__ == "__main__":
    run(main)
