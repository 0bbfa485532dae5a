"""Compile one variant of the kernel into Numba's cache, so that the jobs that use it need not."""

from pathlib import Path
from typing import Literal

from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.store.atomic import atomic


def main(
    *,
    marker: Path,
    driving: Literal["frozen", "kepler", "cycle", "kepler_at_rate", "cycle_at_rate"],
    section: Literal["y_up", "x_up"],
    tolerance: float,
    mu2: float,
) -> None:
    system = System(eps2=0.1 if "cycle" in driving else 0, mu2=mu2, rate=0.5 if "rate" in driving else 1)
    integrate(system, [0, 1, 0, 0], 0, frozen=driving == "frozen", section=section, tolerance=tolerance)
    if (driving, section) == ("frozen", "y_up"):  # every transient waits for this one
        integrate(system, [0, 1, 0, 0], 0, frozen=True, signal=False, tolerance=tolerance)
    with atomic(marker) as partial:
        partial.write_text("This variant is in Numba's cache.\n")


if __name__ == "__main__":
    run(main)
