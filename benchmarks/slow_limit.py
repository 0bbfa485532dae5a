"""The cost of `slow_limit` for two freedoms, and its error where the answer is exact.

    envs/run python benchmarks/slow_limit.py [--seed 1] [--resolution 64] [CASE ...]

Each case takes about five CPU minutes.
"""

import argparse
import time
from pathlib import Path

import numpy as np

import hillseq
from hillseq import Hamiltonian

WELL = "p^2/2 + q^4/4 - (2 - cos(theta))*q^2/2 + (0.2 + 0.25*sin(theta)*(1 - cos(theta)))*q"
INTEGRABLE = "p^2/2 + (1 + 0.3*sin(theta))*q^4/4 + py^2/2 + y^2/2 + y^4/4"
CASES = {
    "hill": (hillseq.System(), -22.2),
    "coupled_well": (
        Hamiltonian.from_file(Path(__file__).parents[1] / "configs/systems/coupled_well.yaml"),
        0.4,
    ),
    "uncoupled_well": (Hamiltonian("q y", "p py", f"{WELL} + py^2/2 + y^2", section="y"), 0.6),
    "integrable": (Hamiltonian("q y", "p py", INTEGRABLE, section="y"), 1.0),
}


def exact_squares(system: Hamiltonian, energy: float) -> np.ndarray:
    """Return the uncoupled well's ⟨ΔE²⟩: the limit of one freedom, averaged over the well's own energy."""
    starts, alone = hillseq.sample(system, 4096, energy=energy), Hamiltonian("q", "p", WELL, section="p")
    energies = np.quantile(energy - starts.py**2 / 2 - starts.y**2, (np.arange(24) + 0.5) / 24)
    return np.mean([hillseq.slow_limit(alone, own).table.mean_square_gain for own in energies], axis=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES), metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--resolution", type=int, default=128)
    args = parser.parse_args()
    for name in args.cases:
        begin = time.process_time()
        limit = hillseq.slow_limit(*CASES[name], resolution=args.resolution, seed=args.seed, threads=1)
        print(f"{name}, in {time.process_time() - begin:.0f} CPU s\n{limit}", flush=True)
        if name == "uncoupled_well":
            print("Exact mean squares:", exact_squares(*CASES[name]).round(3), flush=True)


if __name__ == "__main__":
    main()
