"""The cost of `slow_limit` for two freedoms, and its error where the answer is exact.

    envs/run python benchmarks/slow_limit.py [--seed 1] [--resolution 64] [--duration 200] [CASE ...]
    envs/run python benchmarks/slow_limit.py hill_lower --drive 256 1024 4096

Each case takes about five CPU minutes. `--drive N` drives the whole surface at the rate 1/N instead.
"""

import argparse
import time
from pathlib import Path

import numpy as np

import hillseq
from hillseq import Hamiltonian

WELL = "p^2/2 + q^4/4 - (2 - cos(theta))*q^2/2 + (0.2 + 0.25*sin(theta)*(1 - cos(theta)))*q"
INTEGRABLE = "p^2/2 + (1 + 0.3*sin(theta))*q^4/4 + py^2/2 + y^2/2 + y^4/4"
ALONE = Hamiltonian("q", "p", WELL, section="p")
UNCOUPLED = Hamiltonian("q y", "p py", f"{WELL} + py^2/2 + y^2", section="y")
CASES = {
    "hill": (hillseq.System(), -22.2),
    "hill_lower": (hillseq.System(), -26.0),
    "coupled_well": (
        Hamiltonian.from_file(Path(__file__).parents[1] / "configs/systems/coupled_well.yaml"),
        0.4,
    ),
    "uncoupled_well": (UNCOUPLED, 0.6),
    "one_torus": (UNCOUPLED, 0.85),
    "integrable": (Hamiltonian("q y", "p py", INTEGRABLE, section="y"), 1.0),
}


def exact_squares(system: Hamiltonian, energy: float) -> np.ndarray:
    """Return the uncoupled well's ⟨ΔE²⟩: the limit of one freedom, averaged over the well's own energy."""
    starts = hillseq.sample(system, 4096, energy=energy)
    energies = np.quantile(energy - starts.py**2 / 2 - starts.y**2, (np.arange(24) + 0.5) / 24)
    return np.mean([hillseq.slow_limit(ALONE, own).table.mean_square_gain for own in energies], axis=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES), metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--resolution", type=int, default=128)
    parser.add_argument("--duration", type=float)
    parser.add_argument("--drive", type=float, nargs="+", metavar="SLOWDOWN")
    args = parser.parse_args()
    for name in args.cases:
        system, energy = CASES[name]
        if args.drive:
            surface = hillseq.sample(system, 2048, energy=energy, seed=args.seed)
            scan = hillseq.rate_scan(system, surface, 1 / np.array(args.drive))
            squares = scan.table.filter(regex="direction|rate|square")
            print(f"{name}, driven\n{squares.to_string()}", flush=True)
            continue
        begin = time.process_time()
        starts = (
            hillseq.sample(ALONE, 16, energy=0.6).assign(y=0.5, py=0.0)[["q", "y", "p", "py"]].to_numpy()
            if name == "one_torus"
            else None
        )
        limit = hillseq.slow_limit(
            system,
            energy,
            starts=starts,
            resolution=args.resolution,
            duration=args.duration,
            seed=args.seed,
            threads=1,
        )
        print(f"{name}, in {time.process_time() - begin:.0f} CPU s\n{limit}", flush=True)
        if name == "uncoupled_well":
            print("Exact mean squares:", exact_squares(system, energy).round(3), flush=True)
        if name == "one_torus":
            print(
                "Exact mean squares:", hillseq.slow_limit(ALONE, 0.6).table.mean_square_gain.round(3).values
            )


if __name__ == "__main__":
    main()
