"""Predict the frozen sea's c_s(τ) from its stays near the islands, and test that on other trajectories."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.configuration.sections import PulseKind, Statistics
from hillseq.dynamics.shores import NEAR, cells_of
from hillseq.jobs.script import run
from hillseq.models.comparison import fitted_range, window_lengths
from hillseq.models.renewal import Stays
from hillseq.replication.islands import IslandFiles, family_names, read_shores
from hillseq.sequences.bins import Bins, fit_bins
from hillseq.sequences.resampling import interval, ratio, resampled
from hillseq.sequences.spreading import correlation_factor, window_moments
from hillseq.sequences.stays import stay_kinds
from hillseq.sequences.streams import Stream, Tally, lengths_of, numbered
from hillseq.store.ensembles import StoredPulses
from hillseq.store.tables import write_csv

OTHER_SHARES = (0.3, 0.4, 0.6, 0.75)
"""Of the crossings that count as near an island: how much the prediction hangs on that choice."""
GROUPS = 64


def count_stays(
    sea: StoredPulses, pulse: str, bins: Bins, islands: IslandFiles, share: float, lags: int
) -> Stays:
    shores, section = read_shores(islands.shores)
    near, size = shores.near(share), sea.made["cloud"]["size"]
    shape, total = (min(GROUPS, size), shores.family.max() + 1, lags), None
    for chunk in sea.chunks(pulse, "x", "px"):
        trajectory = chunk["trajectory"]
        kind = stay_kinds(near[cells_of(section, chunk["x"], chunk["px"])], trajectory)
        values = bins.levels[bins.colours(chunk["value"])]
        stays = Stays.of(values, kind, trajectory, trajectory * shape[0] // size, shape)
        total = Stays(*map(np.add, total, stays)) if total else stays
    assert total
    return total


def count_windows(stream: Stream, bins: Bins, taus: np.ndarray) -> np.ndarray:
    tally = Tally(sum(len(lengths_of(owners)) for _, owners in stream()))
    for values, owners in stream():
        tally.add(window_moments(bins.levels[bins.colours(values)], numbered(owners), taus))
    return tally.rows


def stay_rows(
    whole: Stays, draws: list[np.ndarray], names: dict[int, str], lags: np.ndarray
) -> Iterator[tuple]:
    """`draws` are resamples of `whole.lasting` at these lags."""
    for kind in range(1, len(whole.sums)):
        for i, lag in enumerate(lags):
            chance = whole.lasting[kind, lag], *interval([draw[kind, i] for draw in draws])
            yield names[kind], whole.means[kind], lag, *chance


def main(
    *,
    sea: Path,
    held_out: Path,
    islands: IslandFiles,
    prediction: Path,
    stays: Path,
    pulse: PulseKind,
    statistics: Statistics,
    seed: int,
) -> None:
    known, rng = StoredPulses(sea), np.random.default_rng(seed)
    bins = fit_bins(known.stream(pulse), statistics.bins)
    taus, curves = window_lengths(bins.lengths, statistics.tau), {}

    def add(model: str, near: float, curve: Callable[..., np.ndarray], tallies: list[np.ndarray]) -> None:
        draws = np.array([curve(*draw) for draw in resampled(tallies, statistics.resamples, rng)])
        values = curve(*(tally.sum(axis=0) for tally in tallies))
        curves[model, near] = [
            (value, *interval(column)) for value, column in zip(values, draws.T, strict=True)
        ]

    def line(moments: np.ndarray) -> np.ndarray:
        c_s, fitted = correlation_factor(moments, taus), fitted_range(taus, statistics.tau)
        return np.polyval(np.polyfit(taus[fitted], c_s[fitted], 1, w=1 / c_s[fitted]), taus)

    test = count_windows(StoredPulses(held_out).stream(pulse, known.mean_f), bins, taus)
    add("measured", np.nan, lambda moments: correlation_factor(moments, taus), [test])
    add("line", np.nan, line, [count_windows(known.stream(pulse), bins, taus)])
    for share in (*OTHER_SHARES, NEAR):
        counted = count_stays(known, pulse, bins, islands, share, taus[-1] + 1)
        add("stays", share, lambda *tallies: Stays(*tallies).c_s(taus), list(counted))
    measured = next(iter(curves.values()))
    rows = [
        (*key, tau, *found, *ratio(found, truth))
        for key, curve in curves.items()
        for tau, found, truth in zip(taus, curve, measured, strict=True)
    ]
    columns = ["model", "near", "tau", "c_s", "low", "high", "ratio", "ratio_low", "ratio_high"]
    table = pd.DataFrame(rows, columns=columns)
    table.loc[table.model == "measured", columns[-3:]] = np.nan
    write_csv(table, prediction)

    lags, names = np.append(0, taus), family_names(pd.read_csv(islands.orbits))
    at_lags = [counted.within[..., lags], counted.pairs[:, lags]]
    draws = [within / np.maximum(pairs, 1) for within, pairs in resampled(at_lags, statistics.resamples, rng)]
    whole = Stays(*(tally.sum(axis=0) for tally in counted))
    columns = ["family", "mean_pulse", "t", "lasting", "low", "high"]
    write_csv(pd.DataFrame(stay_rows(whole, draws, names, lags), columns=columns), stays)


if __name__ == "__main__":
    run(main)
