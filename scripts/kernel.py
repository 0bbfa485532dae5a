"""Compile one variant of the kernel into Numba's cache, so that the jobs that use it need not."""

from pathlib import Path

from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.system import System
from hillseq.jobs.positional import Parameters, run
from hillseq.store.tables import atomic


def main(p: Parameters, marker: Path) -> None:
    system = System(eps2=0.1 * (p["driving"] == "cycle"), mu2=p["mu2"])
    options = {
        "frozen": p["driving"] == "frozen",
        "section": p["section"],
        "tolerance": float(p["tolerance"]),
    }
    integrate(system, [0, 1, 0, 0], 0, **options)
    with atomic(marker) as partial:
        partial.write_text("This variant is in Numba's cache.\n")


if __name__ == "__main__":
    run(main)
