"""The gain per cycle against the variance, in the billiard and along g. Energies are in |E(0)|."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.dynamics.adiabatic import inverse_temperature
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.models.dissipation import heat, shell_heat, slow_limit
from hillseq.store.ensembles import read_samples
from hillseq.store.tables import read_parameters, read_table, write_csv


def runs(billiard: pd.DataFrame, clouds: Sequence[Path]) -> Iterator[tuple]:
    """(case, rate of driving, energies before, energies after, cycles between, β)."""
    for source in clouds:
        made = read_parameters(source, "samples")
        system, energy = System(**made["system"]), made["cloud"]["energy"]
        E, beta = read_samples(source).E / abs(energy), inverse_temperature(system, energy) * abs(energy)
        yield "hill_first_cycle", system.g**-0.5, E[:, 0], E[:, 1], 1, beta
        if E.shape[1] > 2:
            yield "hill_later_cycles", system.g**-0.5, E[:, 1], E[:, -1], E.shape[1] - 2, beta
    for (protocol, speed), after in billiard.groupby(["protocol", "speed"], sort=False).E:
        yield f"billiard_{protocol}", speed, np.ones(len(after)), after.to_numpy(), 1, 1.0


def shell_rows(billiard: pd.DataFrame, resamples: int, rng: np.random.Generator) -> Iterator[tuple]:
    """A particle with energy E meets a piston of speed u as one with energy 1 meets one of speed u/√E.

    So the runs at the neighbouring speeds are the neighbouring shells. The density of states is constant.
    """
    for protocol, own in billiard.groupby("protocol", sort=False):
        speeds, changes = zip(
            *((speed, after.to_numpy() - 1) for speed, after in own.groupby("speed").E), strict=True
        )
        for i, speed in enumerate(speeds):
            shells = [i, *(j for j in (i - 1, i + 1) if 0 <= j < len(speeds))]
            energies = np.array([(speed / speeds[j]) ** 2 for j in shells])
            scaled = [energy * changes[j] for energy, j in zip(energies, shells, strict=True)]
            found = shell_heat(scaled, energies, np.ones(len(shells)), resamples, rng)
            yield from (
                (f"billiard_{protocol}", speed, quantity, *values) for quantity, values in found.items()
            )


def main(*, billiard: Path, clouds: list[Path], dissipation: Path, resamples: int, seed: int) -> None:
    rng, rows = np.random.default_rng(seed), []
    particles = pd.DataFrame(read_table(billiard, "slow_billiard")[0])
    for case, rate, before, after, cycles, beta in runs(particles, clouds):
        found = heat(before, after, cycles, beta, resamples, rng)
        found |= {"beta": (beta,) * 3, "escaped": (np.isnan(after).sum(),) * 3}
        rows += [(case, rate, quantity, *values) for quantity, values in found.items()]
    columns = ["case", "rate", "quantity", "value", "low", "high"]
    for case, gains in (
        pd.DataFrame(rows, columns=columns).query("quantity == 'gain'").groupby("case", sort=False)
    ):
        found = slow_limit(*np.array([gains.rate, gains.value, (gains.high - gains.low) / 3.92]))
        rows += [(case, np.nan, quantity, *values) for quantity, values in found.items()]
    rows += shell_rows(particles, resamples, rng)
    write_csv(pd.DataFrame(rows, columns=columns), dissipation)


if __name__ == "__main__":
    run(main)
