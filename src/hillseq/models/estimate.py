"""Everything that Appendix D asks of a pulse sequence, with intervals."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from hillseq.errors import InputError
from hillseq.models.minimal import MinimalModel, fit_region
from hillseq.sequences.bins import BLUE, RED, Bins, by_colour, fit_bins, transition_counts
from hillseq.sequences.resampling import interval, resampled
from hillseq.sequences.spreading import block_moments, variance
from hillseq.sequences.streams import Stream, Tally, in_memory, numbered
from hillseq.sequences.survival import survival
from hillseq.sequences.tallies import ColourTallies

REGIONS = ("red", "blue")


class Estimate(NamedTuple):
    """A value with its 95% interval and standard error. The region is empty for the signal as a whole."""

    region: str
    quantity: str
    value: float
    low: float
    high: float
    error: float


@dataclass(frozen=True)
class Analysis:
    estimates: list[Estimate]
    model: MinimalModel
    curves: dict[str, np.ndarray]
    """`matrix`; P(τ) as `red`, `blue`, `red_model` and `blue_model`; and, against `tau`, the digitised
    signal's Var(Q) as `measured`, `shuffled` and `model`."""

    @property
    def parameters(self) -> pd.DataFrame:
        """Columns region, quantity, value, low and high."""
        return pd.DataFrame(self.estimates).drop(columns="error")


class _Counts(NamedTuple):
    """Per trajectory, or summed over some."""

    red: np.ndarray
    blue: np.ndarray
    digitised: np.ndarray  # block moments
    plain: np.ndarray  # those of single pulses, as they are


def _count(
    stream: Stream, binning: Bins, taus: np.ndarray, rng: np.random.Generator
) -> tuple[_Counts, np.ndarray, np.ndarray]:
    """Also, in total: the transitions between bins, and the block moments of shuffled digitised pulses."""
    tallies, plain = ColourTallies(len(binning.lengths), binning.levels, taus), Tally(len(binning.lengths))
    pairs, shuffled = np.zeros((len(binning.counts),) * 2), np.zeros((len(taus), 3))
    unshuffled = by_colour(binning.counts)
    for values, owners in stream():
        trajectory = numbered(owners)
        tallies.add(binning.colours(values), trajectory)
        plain.add(block_moments(values - binning.mean, trajectory, taus[:1]))
        pairs += transition_counts(binning.labels(values), trajectory, len(pairs))
        dealt = rng.multivariate_hypergeometric(unshuffled, len(values))  # this piece's share of a shuffle
        unshuffled = unshuffled - dealt
        shuffled += block_moments(rng.permutation(np.repeat(binning.levels, dealt)), trajectory, taus).sum(0)
    return _Counts(tallies.red.rows, tallies.blue.rows, tallies.moments.rows, plain.rows), pairs, shuffled


def analyse(values: np.ndarray, trajectory: np.ndarray, **options: int) -> Analysis:
    """`analyse_stream` for a sequence in memory."""
    return analyse_stream(in_memory(values, trajectory), **options)


def analyse_stream(
    stream: Stream, *, bins: int = 10, tau: int = 100, resamples: int = 400, seed: int = 0
) -> Analysis:
    """Bin, digitise and fit a sequence. Bin edges stay fixed when resampling.

    `c_s` is measured at `tau`, and is NaN if no trajectory is that long.
    """
    binning, rng = fit_bins(stream, bins), np.random.default_rng(seed)
    if resamples and len(binning.lengths) < 8:
        raise InputError("intervals need at least 8 trajectories with a complete pulse")
    levels = float(binning.levels[RED]), float(binning.levels[BLUE])
    reach = np.quantile(binning.lengths, 0.01)  # longer blocks would select the fast trajectories
    taus = np.geomspace(1, np.clip(reach, tau, 10 * tau), 22).round().astype(int)
    taus = np.union1d(taus, [t for t in (10, 30, tau) if t <= tau])
    tallies, pairs, shuffled = _count(stream, binning, taus, rng)

    def measure(totals: _Counts) -> tuple[dict[tuple[str, str], float], MinimalModel]:
        model = MinimalModel((fit_region(totals.red), fit_region(totals.blue)), levels, 1 / bins)
        found: dict[tuple[str, str], float] = {}
        for name, region, runs in zip(REGIONS, model.regions, (totals.red, totals.blue), strict=True):
            P = survival(runs)
            row = {"P_s": region.P_s, "R_s": region.R_s, "Q_s": region.Q_s, "S": P.sum(), "P(2)": P[2]}
            with np.errstate(divide="ignore", invalid="ignore"):
                misfit = np.abs(np.log(region.survival(6) / np.pad(P, (0, 6))[:6]))
            row |= {"S_over_naive": P.sum() * (1 - region.P_s), "model_misfit": np.exp(misfit.max())}
            found |= {(name, quantity): value for quantity, value in row.items()}
        spread = variance(totals.digitised)
        c_s = dict(zip(taus.tolist(), spread / taus / spread[0], strict=True))
        found |= {("", "c_s_measured"): c_s[tau], ("", "c_s_model"): model.c_s}
        found["", "c_s_over_model"] = c_s[tau] / model.c_s
        found["", "digitising_factor"] = variance(totals.plain)[0] / spread[0]
        return found | {("", f"c_s({t})"): value for t, value in c_s.items()}, model

    totals = _Counts(*(tally.sum(axis=0) for tally in tallies))
    found, model = measure(totals)
    replicates = [measure(_Counts(*draw))[0] for draw in resampled(list(tallies), resamples, rng)]
    estimates = []
    for key, value in found.items():
        draws = [] if np.isnan(value) else [r[key] for r in replicates if np.isfinite(r[key])]
        estimates.append(
            Estimate(*key, float(value), *interval(draws), float(np.std(draws)) if draws else np.nan)
        )
    curves = {
        "matrix": pairs / pairs.sum(axis=0),
        "tau": taus,
        "measured": variance(totals.digitised),
        "shuffled": variance(shuffled),
        "model": model.variance(taus),
    }
    for name, runs, region in zip(REGIONS, (totals.red, totals.blue), model.regions, strict=True):
        curves |= {name: survival(runs), f"{name}_model": region.survival(100)}
    return Analysis(estimates, model, curves)
