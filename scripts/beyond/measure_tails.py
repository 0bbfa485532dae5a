"""The share of driven clouds that is still bound, and how long frozen orbits stay away from the blue bin."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import binomtest

from hillseq.configuration.sections import PulseKind
from hillseq.jobs.script import run
from hillseq.sequences.streams import numbered, quantiles
from hillseq.sequences.tails import (
    LAWS,
    Tail,
    absences,
    fit_tail,
    half_life,
    local_exponents,
    log_times,
    survival_draws,
)
from hillseq.store.ensembles import StoredPulses, read_samples
from hillseq.store.tables import read_parameters, write_csv


def sticking_counts(
    sea: StoredPulses, second_sea: StoredPulses, kind: str, bins: int
) -> tuple[np.ndarray, np.ndarray]:
    """Of both, with the blue bin and ⟨f⟩ of the first."""
    (edge,) = quantiles(sea.stream(kind), np.array([1 / bins]))
    half = np.pi * sea.made["cloud"]["cycles"]  # of the record
    times = log_times(2 / np.sqrt(sea.made["system"]["g"]), half)
    chunks = (chunk for pulses in (sea, second_sea) for chunk in pulses.chunks(kind, "t", mean_f=sea.mean_f))
    return times, np.vstack(
        [absences(c["t"], c["value"] < edge, numbered(c["trajectory"]), times) for c in chunks]
    )


def main(
    *,
    sea: Path,
    second_sea: Path,
    clouds: list[Path],
    evaporation: Path,
    sticking: Path,
    tails: Path,
    half_lives: Path,
    pulse: PulseKind,
    bins: int,
    resamples: int,
    seed: int,
) -> None:
    rng = np.random.default_rng(seed)
    fits, rows, halves = list[tuple](), [], []

    def fit(case: str, times: np.ndarray, counts: np.ndarray) -> np.ndarray:
        draws = survival_draws(counts, resamples, rng)
        fits.extend((case, law, *(fit_tail(times, counts, draws, law) or [np.nan] * 6)) for law in LAWS)
        return draws

    times, counts = sticking_counts(StoredPulses(sea), StoredPulses(second_sea), pulse, bins)
    draws = fit("sticking", times, counts)
    low, high = np.quantile(draws, [0.025, 0.975], axis=0)
    waits, seen = counts.sum(axis=0).T
    table = pd.DataFrame({"time": times, "longer": waits / seen, "low": low, "high": high, "waits": waits})
    table[["exponent", "exponent_low", "exponent_high"]] = local_exponents(times, waits / seen, draws)
    write_csv(table, sticking)

    for source in clouds:
        eps, bound = read_parameters(source, "samples")["system"]["eps"], np.isfinite(read_samples(source).E)
        cycles = np.unique(log_times(1, bound.shape[1] - 1).round().astype(int))
        fit(
            f"evaporation, ε = {eps:g}",
            cycles,
            np.dstack([bound[:, cycles], np.ones((len(bound), len(cycles)))]),
        )
        halves.append((eps, *half_life(bound)))
        for n in np.union1d(cycles, np.linspace(0, cycles[-1], 41).round().astype(int)):
            share = binomtest(bound[:, n].sum(), len(bound))
            rows.append((eps, n, share.statistic, *share.proportion_ci()))
    write_csv(pd.DataFrame(rows, columns=["eps", "cycles", "bound", "low", "high"]), evaporation)
    write_csv(pd.DataFrame(fits, columns=["case", "law", *Tail._fields]), tails)
    write_csv(pd.DataFrame(halves, columns=["eps", "cycles", "low", "high"]), half_lives)


if __name__ == "__main__":
    run(main)
