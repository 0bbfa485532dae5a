"""Simulate the billiard's three protocols, and store the mean energy with its standard error."""

from pathlib import Path

import numpy as np

from hillseq.jobs.positional import Parameters, run
from hillseq.models.billiard import PROTOCOLS, alpha, simulate
from hillseq.store.tables import write_table


def main(p: Parameters, output: Path) -> None:
    del p["threads"]
    columns: dict[str, np.ndarray] = {}
    for protocol, steps in PROTOCOLS.items():
        energies = simulate(protocol, seed=p["seed"], **p["billiard"])
        cycles = np.linspace(0, p["billiard"]["cycles"], len(energies))
        columns |= {
            "cycles": cycles,
            protocol: energies.mean(axis=1),
            f"{protocol}_error": energies.std(axis=1) / np.sqrt(energies.shape[1]),
            f"{protocol}_theory": alpha(steps) ** cycles,
        }
    write_table(output, columns, "billiard", p)


if __name__ == "__main__":
    run(main)
