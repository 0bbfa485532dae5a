"""The share of driven clouds that is still bound, and how long frozen orbits stay away from the blue bin."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import binomtest

from hillseq.jobs.positional import Parameters, run
from hillseq.sequences.streams import numbered, quantiles
from hillseq.sequences.tails import LAWS, Tail, absences, fit_tail, log_times, survival_draws
from hillseq.store.ensembles import StoredPulses, read_samples
from hillseq.store.tables import read_parameters, write_csv


def sticking_counts(p: Parameters, seas: Sequence[Path]) -> tuple[np.ndarray, np.ndarray]:
    runs, kind = [StoredPulses(path) for path in seas], p["protocol"]["pulse"]
    (edge,) = quantiles(runs[0].stream(kind), np.array([1 / p["statistics"]["bins"]]))
    half = np.pi * runs[0].made["cloud"]["cycles"]  # of the record
    times = log_times(2 / np.sqrt(runs[0].made["system"]["g"]), half)
    chunks = (chunk for pulses in runs for chunk in pulses.chunks(kind, "t", mean_f=runs[0].mean_f))
    return times, np.vstack(
        [absences(c["t"], c["value"] < edge, numbered(c["trajectory"]), times) for c in chunks]
    )


def main(p: Parameters, *paths: Path) -> None:
    *sources, evaporation, sticking, tails = paths
    rng, resamples = np.random.default_rng(p["seed"]), p["statistics"]["resamples"]
    fits, rows = list[tuple](), []

    def fit(case: str, times: np.ndarray, counts: np.ndarray) -> np.ndarray:
        draws = survival_draws(counts, resamples, rng)
        fits.extend((case, law, *(fit_tail(times, counts, draws, law) or [np.nan] * 6)) for law in LAWS)
        return draws

    times, counts = sticking_counts(p, sources[:2])
    low, high = np.quantile(fit("sticking", times, counts), [0.025, 0.975], axis=0)
    waits, seen = counts.sum(axis=0).T
    table = pd.DataFrame({"time": times, "longer": waits / seen, "low": low, "high": high, "waits": waits})
    write_csv(table, sticking)

    for source in sources[2:]:
        eps, bound = read_parameters(source, "samples")["system"]["eps"], np.isfinite(read_samples(source)[1])
        cycles = np.unique(log_times(1, bound.shape[1] - 1).round().astype(int))
        fit(
            f"evaporation, ε = {eps:g}",
            cycles,
            np.dstack([bound[:, cycles], np.ones((len(bound), len(cycles)))]),
        )
        for n in np.union1d(cycles, np.linspace(0, cycles[-1], 41).round().astype(int)):
            share = binomtest(bound[:, n].sum(), len(bound))
            rows.append((eps, n, share.statistic, *share.proportion_ci()))
    write_csv(pd.DataFrame(rows, columns=["eps", "cycles", "bound", "low", "high"]), evaporation)
    write_csv(pd.DataFrame(fits, columns=["case", "law", *Tail._fields]), tails)


if __name__ == "__main__":
    run(main)
