"""Everything that Appendix D asks of a pulse sequence, with intervals."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from hillseq.models.minimal import MinimalModel, fit_region, fitted_length, largest_trap, trap_excess
from hillseq.sequences.bins import BLUE, RED, Bins, by_colour, fit_bins, transition_counts
from hillseq.sequences.jackknife import Jackknife, Piece, Pieces, Replicates, group_ends
from hillseq.sequences.spreading import (
    FEWEST_WINDOWS,
    independent_windows,
    too_few_windows,
    window_moments,
    window_variance,
)
from hillseq.sequences.streams import Stream, numbered
from hillseq.sequences.survival import survival
from hillseq.sequences.tallies import Totals, replicate_totals

REGIONS = ("red", "blue")
_POSSIBLE = {"P_s": (0, 1), "Q_s": (0, 1), "P(2)": (0, 1), "S": (1, np.inf)}
_MISFIT_LENGTH = 6  # P(τ) up to τ = 5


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
    signal's Var(Q) as `measured`, `shuffled` and `model`. `red_low`, `red_high` and the like are the
    intervals of `red`, `blue` and `measured`, the last relative to its value at τ = 1."""
    notes: list[str] = field(default_factory=list)
    """Why a value is missing."""

    @property
    def parameters(self) -> pd.DataFrame:
        """Columns region, quantity, value, low and high."""
        return pd.DataFrame(self.estimates).drop(columns="error")


def analyse(
    values: np.ndarray, trajectory: np.ndarray, durations: np.ndarray | None = None, **options: Any
) -> Analysis:
    """`analyse_stream` for a sequence in memory."""
    return analyse_stream(lambda: [Piece(values, trajectory, durations)], **options)


def analyse_stream(
    stream: Pieces, *, bins: int = 10, tau: int = 100, resamples: int = 400, seed: int = 0, curve: bool = True
) -> Analysis:
    """Bin, digitise and fit a sequence, and measure c_s at `tau` and, if `curve`, at other τ.

    The intervals come from a jackknife that bins anew, and centres anew if the pieces have durations;
    there are none if `resamples` is 0. The values depend on neither that nor the shuffle's `seed`.
    """

    def pairs() -> Any:
        return ((values, trajectory) for values, trajectory, *_ in stream())

    binning = fit_bins(pairs, bins)
    taus = _taus(binning, tau) if curve else np.array([1, tau])
    whole, transitions, shuffled = _read(pairs, binning, taus, np.random.default_rng(seed))
    windows = independent_windows(whole.moments)
    lengths = {name: fitted_length(runs) for name, runs in _runs(whole)}
    measure = _Measure(bins, tau, taus, usable=windows >= FEWEST_WINDOWS, lengths=lengths)

    found, model = measure(whole), measure.model(whole)
    estimates = [Estimate(*key, value, np.nan, np.nan, np.nan) for key, value in found.items()]
    curves = {
        "matrix": transitions / transitions.sum(axis=0),
        "tau": taus,
        "measured": measure.variance(whole.moments),
        "shuffled": measure.variance(shuffled),
        "model": model.variance(taus),
    }
    for (name, runs), region in zip(_runs(whole), model.regions, strict=True):
        curves |= {name: survival(runs), f"{name}_model": region.survival(100)}
    if resamples:
        groups = Replicates(stream, group_ends(binning.lengths, 4 * tau))
        replicates = replicate_totals(groups, bins, taus)
        estimates = _with_intervals(found, [measure(totals) for totals in replicates], groups)
        estimates = _with_doubtful_traps(estimates, model, whole, replicates, groups)
        curves |= _bands(curves, replicates, measure, groups)

    (at_tau,) = windows[taus == tau]
    notes = [too_few_windows(at_tau, tau)] if at_tau < FEWEST_WINDOWS else []
    return Analysis(estimates, model, curves, notes)


def _taus(binning: Bins, tau: int) -> np.ndarray:
    reach = np.quantile(binning.lengths, 0.01)  # longer windows would select the fast trajectories
    taus = np.geomspace(1, np.clip(reach, tau, 10 * tau), 22).round().astype(int)
    return np.union1d(taus, [t for t in (10, 30, tau) if t <= tau])


def _runs(totals: Totals) -> list[tuple[str, np.ndarray]]:
    return list(zip(REGIONS, (totals.red, totals.blue), strict=True))


def _read(
    stream: Stream, binning: Bins, taus: np.ndarray, rng: np.random.Generator
) -> tuple[Totals, np.ndarray, np.ndarray]:
    """Also the transitions between bins, and the window moments of the digitised pulses once shuffled."""
    totals = Totals(binning.edges, binning.levels, binning.mean, taus)
    transitions, shuffled = np.zeros((len(binning.counts),) * 2), np.zeros_like(totals.moments)
    unshuffled = by_colour(binning.counts)
    for values, owners in stream():
        trajectory = numbered(owners)
        totals.add(values, trajectory)
        transitions += transition_counts(binning.labels(values), trajectory, len(transitions))
        dealt = rng.multivariate_hypergeometric(unshuffled, len(values))  # this piece's share of a shuffle
        unshuffled = unshuffled - dealt
        shuffled += window_moments(rng.permutation(np.repeat(binning.levels, dealt)), trajectory, taus).sum(0)
    return totals, transitions, shuffled


def _misfit(predicted: np.ndarray, measured: np.ndarray) -> float:
    """The largest factor between two P(τ); infinite if only one of them reaches 0."""
    measured = np.pad(measured, (0, _MISFIT_LENGTH))[:_MISFIT_LENGTH]
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.exp(np.nanmax(np.abs(np.log(predicted / measured))))


@dataclass(frozen=True)
class _Measure:
    """From totals to (region, quantity) → value. The whole sequence settles the choices that would jump."""

    bins: int
    tau: int
    taus: np.ndarray
    usable: np.ndarray  # which of them have enough windows
    lengths: dict[str, int]  # how much of each P(τ) is fitted

    def model(self, totals: Totals) -> MinimalModel:
        regions = tuple(fit_region(runs, self.lengths[name]) for name, runs in _runs(totals))
        return MinimalModel(regions, (float(totals.levels[RED]), float(totals.levels[BLUE])), 1 / self.bins)

    def variance(self, moments: np.ndarray) -> np.ndarray:
        return np.where(self.usable, window_variance(moments), np.nan)

    def c_s(self, totals: Totals) -> np.ndarray:
        spread = self.variance(totals.moments)
        return spread / self.taus / spread[0]

    def __call__(self, totals: Totals) -> dict[tuple[str, str], float]:
        model, found = self.model(totals), dict[tuple[str, str], float]()
        for (name, runs), region in zip(_runs(totals), model.regions, strict=True):
            P = survival(runs)
            row = {"P_s": region.P_s, "R_s": region.R_s, "Q_s": region.Q_s, "S": P.sum(), "P(2)": P[2]}
            row["S_over_naive"] = P.sum() * (1 - region.P_s)
            row["model_misfit"] = _misfit(region.survival(_MISFIT_LENGTH), P)
            row["naive_misfit"] = _misfit(region.P_s ** np.arange(_MISFIT_LENGTH), P)
            found |= {(name, quantity): value for quantity, value in row.items()}
        c_s = dict(zip(self.taus.tolist(), self.c_s(totals), strict=True))
        signal = {
            "c_s_measured": c_s[self.tau],
            "c_s_model": model.c_s,
            "c_s_over_model": c_s[self.tau] / model.c_s,
            "digitising_factor": totals.pulse_variance / self.variance(totals.moments)[0],
        }
        signal |= {f"c_s({tau})": value for tau, value in c_s.items()}
        found |= {("", quantity): value for quantity, value in signal.items()}
        return {key: float(value) for key, value in found.items()}


def _with_intervals(found: dict, replicates: list[dict], groups: Jackknife) -> list[Estimate]:
    estimates = []
    for (region, quantity), value in found.items():
        values = np.array([replicate[region, quantity] for replicate in replicates])
        error = float(groups.error(values)) if np.isfinite(value) else np.nan
        low, high = groups.interval(value, error, positive=True)
        if quantity.endswith("misfit") and np.isinf([value, *values]).any():
            low, high = values.min(initial=value), np.inf
        low, high = np.clip([low, high], *_POSSIBLE.get(quantity, (0, np.inf)))
        estimates.append(Estimate(region, quantity, value, float(low), float(high), error))
    return estimates


def _with_doubtful_traps(
    estimates: list[Estimate], model: MinimalModel, whole: Totals, replicates: list[Totals], groups: Jackknife
) -> list[Estimate]:
    """If there may be no trap, or the tail does not fix it, R_s runs from 0 to its bound. Q_s is free."""
    rows = {(row.region, row.quantity): row for row in estimates}
    for (name, runs), region in zip(_runs(whole), model.regions, strict=True):
        excesses = [trap_excess(getattr(totals, name)) for totals in replicates]
        low, high = groups.interval(trap_excess(runs), groups.error(excesses))
        if min(low, *excesses) <= 0 or region.at_end_of_search:
            R_s, Q_s = rows[name, "R_s"], rows[name, "Q_s"]
            rows[name, "R_s"] = R_s._replace(low=0.0, high=largest_trap(rows[name, "P_s"].value, float(high)))
            if R_s.value:
                rows[name, "Q_s"] = Q_s._replace(low=0.0, high=1.0)
    return list(rows.values())


def _bands(
    curves: dict[str, np.ndarray], replicates: list[Totals], measure: _Measure, groups: Jackknife
) -> dict[str, np.ndarray]:
    single = curves["measured"][0]
    others = {"measured": [measure.c_s(totals) * measure.taus * single for totals in replicates]}
    for name in REGIONS:
        count = len(curves[name])
        others[name] = [np.pad(survival(getattr(totals, name)), (0, count))[:count] for totals in replicates]
    bands: dict[str, np.ndarray] = {}
    for name, values in others.items():
        low, high = groups.interval(curves[name], groups.error(values), positive=True)
        bands |= {f"{name}_low": low, f"{name}_high": high}
    return bands
