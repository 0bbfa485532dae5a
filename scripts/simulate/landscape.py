"""Measure chaos along p_x = 0 stripes against E and against θ, and on one whole section."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.configuration.sections import Integrator, Landscape
from hillseq.driving import Engine, lines_experiment, lines_of, record
from hillseq.dynamics import start_on_section
from hillseq.dynamics.adiabatic import adiabatic_energy, allowed_range
from hillseq.dynamics.chaos import chaos_threshold
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import Column
from hillseq.dynamics.system import System
from hillseq.ensemble import ChaosTest
from hillseq.errors import InputError
from hillseq.jobs.script import run
from hillseq.store.tables import write_table

MOST_ORBITS = 48  # across the section; more would hide its curves


def main(
    *,
    landscape: Path,
    portrait: Path,
    system: System,
    energy: float,
    integrator: Integrator,
    grid: Landscape,
    threads: int,
) -> None:
    if grid.energies is None:
        raise InputError("grid.energies: give [low, high]; only the workflow's config knows auto")
    engine = Engine(system, **dict(integrator), threads=threads)
    guesses = start_on_section(system, allowed_range(system, energy)[1] / 2 + system.mu1 / 2, 0.0, energy)
    test = ChaosTest(grid.duration, [1.0] * len(system.variables))

    def stripes(surfaces: list[tuple[float, float]], x: np.ndarray, px: float = 0.0) -> pd.DataFrame:
        """Return the exponent at each x on each surface (θ, E); NaN outside the region round the stars."""
        experiment = lines_experiment(engine, surfaces, [guesses] * len(surfaces), x, px, test)
        lines = lines_of(experiment.notes, record(engine, experiment, "landscape"), test.duration)
        left, right = np.repeat([allowed_range(system, E, theta) for theta, E in surfaces], len(x), axis=0).T
        lines = lines.assign(exponent=lines.lyapunov.where(lines.position.between(left, right)))
        return lines.rename(columns={"position": "x", "energy": "E"})[["x", "E", "theta", "exponent"]]

    def centres(E: float, count: int) -> np.ndarray:
        return np.linspace(*allowed_range(system, E), 2 * count + 1)[1::2]

    lowest, highest = grid.energies
    energies, thetas = np.linspace(lowest, highest, grid.rows), np.linspace(0, 2 * np.pi, grid.rows)
    mirrored = grid.rows // 2 if system.eps2 == 0 else 0  # Kepler driving is the same at θ and 2π - θ
    measured = thetas[: grid.rows - mirrored]
    adiabat = list(zip(measured, adiabatic_energy(system, energy, measured), strict=True))
    by_energy = stripes([(0.0, E) for E in energies], centres(highest, grid.columns))
    by_theta = stripes(adiabat, centres(energy, grid.columns))
    images = [by_theta[by_theta.theta == thetas[k]].assign(theta=thetas[-1 - k]) for k in range(mirrored)]
    table = pd.concat(
        [by_energy.assign(panel="E"), pd.concat([by_theta, *images[::-1]]).assign(panel="theta")]
    )
    made = {
        "system": asdict(system),
        "energy": energy,
        "integrator": dict(integrator),
        "landscape": dict(grid),
        "threshold": chaos_threshold(table["exponent"].to_numpy()),
    }
    write_table(landscape, {name: table[name].to_numpy() for name in table}, "landscape", made)

    x, levels = (
        centres(energy, min(grid.columns // 2, MOST_ORBITS)),
        np.linspace(-1, 1, 7) * 2 * np.sqrt(system.g),
    )
    starts = pd.concat([stripes([(0.0, energy)], x, px).assign(px=px) for px in levels]).dropna()
    states = start_on_section(system, starts.x, starts.px, energy)
    orbits = integrate(system, states, grid.duration, frozen=True, threads=threads, **dict(integrator))
    exponent = starts.exponent.to_numpy()[orbits.trajectory]
    points = {"x": orbits.crossings[:, Column.x], "px": orbits.crossings[:, Column.vx], "exponent": exponent}
    write_table(portrait, points, "portrait", made)


if __name__ == "__main__":
    run(main)
