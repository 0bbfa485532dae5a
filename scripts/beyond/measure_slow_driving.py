"""The gain per cycle as θ itself is slowed, and its relation to the variance. Energies are in |E(0)|."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.stats import binomtest

from hillseq.dynamics.adiabatic import inner_volume, inverse_temperature
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.models.dissipation import heat, shell_heat, until_escape
from hillseq.sequences.resampling import Measured, mean_with_interval, ratio
from hillseq.store.ensembles import read_samples
from hillseq.store.tables import read_parameters, write_csv

EARLY = 10
"""The last cycle of the early window, and the length of the later ones."""


class Run(NamedTuple):
    start: str
    system: System
    energy: float
    E: np.ndarray  # [trajectory, cycle]

    @classmethod
    def read(cls, samples: Path, unit: float) -> "Run":
        made = read_parameters(samples, "samples")
        start = "microcanonical" if made["cloud"]["microcanonical"] else "cloud"
        return cls(start, System(**made["system"]), made["cloud"]["energy"], read_samples(samples).E / unit)

    @property
    def beta(self) -> float:
        return inverse_temperature(self.system, self.energy)

    def gains(self, first: int, last: int) -> np.ndarray:
        """Per cycle, in these cycles, of each trajectory that is still bound after them."""
        change = self.E[:, last] - self.E[:, first - 1]
        return change[np.isfinite(change)] / (last - first + 1)


def windows(
    own: Run, beside: list[Run], settling: int, resamples: int, rng: np.random.Generator
) -> Iterator[tuple[int, int, Measured]]:
    """The first cycle of each, its last, and what was measured there."""
    cycles, unit = own.E.shape[1] - 1, abs(own.energy)
    spans = {(n, n) for n in range(1, cycles + 1)} | {(2, min(EARLY, cycles))}
    spans |= {(first + 1, last) for first, last in pairwise([*range(EARLY, cycles, EARLY), cycles])}
    for first, last in sorted(spans - {(settling + 1, cycles)}):
        yield first, last, {"gain": mean_with_interval(own.gains(first, last))}

    length, kept = cycles - settling, until_escape(own.E)
    late = heat(own.E[:, settling], own.E[:, -1], length, own.beta * unit, resamples, rng)
    late["gain_with_escapers"] = mean_with_interval((kept[:, -1] - kept[:, settling]) / length)
    escaped = binomtest(int(np.isnan(own.E[:, -1]).sum()), len(own.E))
    late["escaped"] = escaped.statistic, *escaped.proportion_ci()
    middle, bound = settling + length // 2, own._replace(E=own.E[np.isfinite(own.E[:, -1])])
    late["second_half_less_first"] = mean_with_interval(
        bound.gains(middle + 1, cycles) - bound.gains(settling + 1, middle)
    )
    yield settling + 1, cycles, late

    if beside:
        shells = [own, *beside]
        changes = [until_escape(shell.E)[:, settling] - shell.E[:, 0] for shell in shells]
        energies = np.array([shell.energy / unit for shell in shells])
        densities = np.array([shell.beta * inner_volume(shell.system, shell.energy) for shell in shells])
        found = shell_heat(changes, energies, densities, resamples, rng)
        yield 1, settling, found | {"beta": (own.beta * unit,) * 3}


def main(*, clouds: list[Path], table: Path, energy: float, settling: int, resamples: int, seed: int) -> None:
    rng, runs = np.random.default_rng(seed), [Run.read(cloud, abs(energy)) for cloud in clouds]
    rows, faster = [], Measured()
    for own in sorted((one for one in runs if one.energy == energy), key=lambda one: -one.system.rate):
        beside = [
            one for one in runs if (one.start, one.system) == (own.start, own.system) and one is not own
        ]
        for first, last, found in windows(own, beside, settling, resamples, rng):
            if "escaped" in found:  # the late window
                if own.start in faster:
                    found["over_faster"] = ratio(found["gain"], faster[own.start])
                faster[own.start] = found["gain"]
            rows += [
                (own.start, own.system.rate, first, last, name, *values) for name, values in found.items()
            ]
    columns = ["start", "rate", "first_cycle", "last_cycle", "quantity", "value", "low", "high"]
    write_csv(pd.DataFrame(rows, columns=columns), table)


if __name__ == "__main__":
    run(main)
