"""Which family of islands is red: in the whole sea, the short cloud, and a young sea read in both ways."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.configuration.sections import Reconstruction, Statistics
from hillseq.dynamics.cloud import Cloud, pulse_table
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import Grid
from hillseq.dynamics.shores import cells_of
from hillseq.jobs.script import run
from hillseq.replication.islands import IslandFiles, family_names, read_shores
from hillseq.sequences.pulses import mean_signal, pulse_times, pulse_values
from hillseq.sequences.resampling import interval, resampled
from hillseq.sequences.stays import runs_of, stay_kinds
from hillseq.sequences.streams import Tally, numbered, quantiles
from hillseq.store.ensembles import whole_trajectories
from hillseq.store.tables import Table, read_parameters, write_csv

RUN = 3
"""Red pulses in a row that make a red run."""
QUANTITIES = ["of_pulses", "red", "of_red", "of_runs"]
CENTRE_TIME = 200

Pieces = Callable[[], Iterable[Table]]
"""Whole trajectories, with the columns trajectory, F, T and the `family` of each pulse's stay."""


def shares(counts: np.ndarray) -> np.ndarray:
    """[family, quantity], from the counts of pulses, of red ones, and of those in red runs."""
    pulses, red, in_runs = counts.T
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.column_stack(
            [pulses / pulses.sum(), red / pulses, red / red.sum(), in_runs / in_runs.sum()]
        )


def colours(
    pieces: Pieces,
    centres: pd.DataFrame,
    kind: str,
    names: list[str],
    statistics: Statistics,
    rng: np.random.Generator,
) -> Iterator[tuple]:
    """(family, quantity, value, low, high). `centres` has the periodic orbits' pulses, read likewise."""
    F, T, trajectories = np.sum(
        [[p["F"].sum(), p["T"].sum(), numbered(p["trajectory"])[-1] + 1] for p in pieces()], axis=0
    )

    def values(pulses: Table) -> np.ndarray:
        return pulse_values(pulses["F"], pulses["T"], kind, mean_signal(F, T))

    (edge,) = quantiles(
        lambda: ((values(p), p["trajectory"]) for p in pieces()), np.array([1 - 1 / statistics.bins])
    )
    tally = Tally(int(trajectories))
    for piece in pieces():
        red, trajectory = values(piece) >= edge, numbered(piece["trajectory"])
        _, lengths = runs_of(red, trajectory)
        cell, cells = trajectory * len(names) + piece["family"], (trajectory[-1] + 1) * len(names)
        counts = [
            np.bincount(cell, marked, cells)
            for marked in (None, red, red & np.repeat(lengths >= RUN, lengths))
        ]
        tally.add(np.stack(counts, axis=-1).reshape(-1, len(names), len(counts)))
    found = shares(tally.rows.sum(axis=0))
    draws = np.array([shares(*draw) for draw in resampled([tally.rows], statistics.resamples, rng)])
    for i, name in enumerate(names):
        if found[i, 0]:
            yield from (
                (name, q, found[i, j], *interval(list(draws[:, i, j]))) for j, q in enumerate(QUANTITIES)
            )
        if len(own := centres[centres.family == i]):
            share = np.mean(values({column: own[column].to_numpy() for column in "FT"}) >= edge)
            yield name, "red_at_centre", share, np.nan, np.nan


def main(
    *,
    sea: Path,
    cloud: Path,
    islands: IslandFiles,
    table: Path,
    reading: Reconstruction,
    size: int,
    statistics: Statistics,
    seed: int,
    threads: int,
) -> None:
    (shores, section), orbits = read_shores(islands.shores), pd.read_csv(islands.orbits)
    near, grid, rng = shores.near(), Grid(reading.sampling, reading.areas), np.random.default_rng(seed)

    def placed(pulses: Table) -> Table:
        region = near[cells_of(section, pulses["x"], pulses["px"])]
        return pulses | {"family": stay_kinds(region, pulses["trajectory"])}

    def stored(path: Path) -> Pieces:
        return lambda: map(placed, whole_trajectories(path, "pulses", "F", "T", "x", "px"))

    system, young = section.system, Cloud(**read_parameters(cloud, "pulses")["cloud"])
    young = replace(young, size=size, cycles=reading.frozen_cycles, transient=reading.transient)
    exact, seen = map(pulse_table, young.read(system, [None, grid], threads))
    exact, span = placed(exact), system.period * young.cycles
    # A seen pulse is in the stay of the exact pulse that holds its middle.
    at = np.searchsorted(
        exact["trajectory"] * span + exact["t"], seen["trajectory"] * span + pulse_times(seen)
    )
    seen["family"] = exact["family"][np.maximum(at - 1, 0)]

    states = orbits.assign(y=0.0)[["x", "y", "vx", "vy"]].to_numpy(float)
    followed = integrate(system, states, CENTRE_TIME, frozen=True, grids=[grid])
    true_centres, seen_centres = (
        pd.DataFrame(pulses).assign(family=orbits.family.to_numpy()[pulses["trajectory"]])
        for pulses in map(pulse_table, (followed, followed.on_grid[grid]))
    )
    names = ["open sea", *family_names(orbits).values()]
    rows = [
        (sample, read, kind, *row)
        for sample, read, pieces, centres in [
            ("whole sea", "exact", stored(sea), true_centres),
            ("short cloud", "exact", stored(cloud), true_centres),
            ("young sea", "exact", lambda: [exact], true_centres),
            ("young sea", "sampled", lambda: [seen], seen_centres),
        ]
        for kind in ("area", "height")
        for row in colours(pieces, centres, kind, names, statistics, rng)
    ]
    columns = ["sample", "reading", "pulse", "family", "quantity", "value", "low", "high"]
    write_csv(pd.DataFrame(rows, columns=columns), table)


if __name__ == "__main__":
    run(main)
