"""Measure chaos along p_x = 0 stripes against E and against θ, and on one whole section."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.dynamics.adiabatic import adiabatic_energy, allowed_range
from hillseq.dynamics.chaos import chaos_indicator, chaos_threshold
from hillseq.dynamics.cloud import start_on_section
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.system import System
from hillseq.jobs.positional import Parameters, run
from hillseq.jobs.progress import Progress
from hillseq.store.tables import write_table


def main(p: Parameters, landscape: Path, portrait: Path) -> None:
    system, grid, energy = System(**p["system"]), p["landscape"], p["energy"]
    options = p["integrator"] | {"threads": p.pop("threads")}

    def measure(x: np.ndarray, px: np.ndarray, E: float, theta: float) -> tuple[np.ndarray, np.ndarray]:
        """The Lyapunov exponents, NaN where forbidden, and the allowed starts."""
        left, right = allowed_range(system, E, theta)
        kinetic = E - system.potential(x, 0.0, theta) - px**2 / 2
        allowed = (left < x) & (x < right) & (kinetic > 0) & np.isfinite(kinetic)
        states = start_on_section(system, x[allowed], px[allowed], E, theta)
        exponents = np.full(len(x), np.nan)
        exponents[allowed] = chaos_indicator(
            system, states, theta=theta, duration=grid["duration"], **options
        )
        return exponents, states

    def centres(E: float, count: int) -> np.ndarray:
        return np.linspace(*allowed_range(system, E), 2 * count + 1)[1::2]

    lowest, highest = grid["energies"]
    energies, thetas = np.linspace(lowest, highest, grid["rows"]), np.linspace(0, 2 * np.pi, grid["rows"])
    stripes = [("E", E, 0.0) for E in energies]
    stripes += [
        ("theta", *pair) for pair in zip(adiabatic_energy(system, energy, thetas), thetas, strict=True)
    ]
    frames, progress = [], Progress("landscape")
    for panel, E, theta in stripes:
        x = centres(highest if panel == "E" else energy, grid["columns"])
        exponents, _ = measure(x, 0 * x, E, theta)
        frames.append(pd.DataFrame({"panel": panel, "x": x, "E": E, "theta": theta, "exponent": exponents}))
        progress(len(frames) / len(stripes))
    table = pd.concat(frames)
    p["threshold"] = chaos_threshold(table["exponent"].to_numpy())
    write_table(landscape, {name: table[name].to_numpy() for name in table}, "landscape", p)

    x, px = np.meshgrid(centres(energy, grid["columns"] // 2), np.linspace(-1, 1, 7) * 2 * np.sqrt(system.g))
    exponents, states = measure(x.ravel(), px.ravel(), energy, 0.0)
    orbits = integrate(system, states, grid["duration"], frozen=True, **options)
    exponent = exponents[~np.isnan(exponents)][orbits.trajectory]
    write_table(
        portrait,
        {"x": orbits.crossings[:, 1], "px": orbits.crossings[:, 3], "exponent": exponent},
        "portrait",
        p,
    )


if __name__ == "__main__":
    run(main)
