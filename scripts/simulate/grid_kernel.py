"""Compile the loop that reads orbits on time grids into Numba's cache, for the jobs that use it."""

from pathlib import Path

from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import Grid
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.store.atomic import atomic


def main(*, marker: Path, tolerance: float, mu2: float) -> None:
    integrate(System(mu2=mu2), [0, 1, 0, 0], 0, frozen=True, grids=[Grid(1)], tolerance=tolerance)
    with atomic(marker) as partial:
        partial.write_text("This loop is in Numba's cache.\n")


if __name__ == "__main__":
    run(main)
