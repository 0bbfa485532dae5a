"""Everything that Appendix D asks of a pulse sequence, with intervals."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from hillseq.errors import InputError
from hillseq.models.minimal import MinimalModel, fit_region
from hillseq.sequences.pulses import digitise, equal_count_bins, transition_matrix
from hillseq.sequences.resampling import interval, resampled
from hillseq.sequences.spreading import block_moments, variance
from hillseq.sequences.survival import run_counts, survival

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


def analyse(
    values: np.ndarray,
    trajectory: np.ndarray,
    *,
    bins: int = 10,
    tau: int = 100,
    resamples: int = 400,
    seed: int = 0,
) -> Analysis:
    """Bin, digitise and fit a sequence. Bin edges stay fixed when resampling.

    `c_s` is measured at `tau`, and is NaN if no trajectory is that long.
    """
    trajectory = np.append(0, np.cumsum(trajectory[1:] != trajectory[:-1]))
    if resamples and trajectory[-1] < 7:
        raise InputError("intervals need at least 8 trajectories with a complete pulse")
    rng = np.random.default_rng(seed)
    values = values - values.mean()
    labels = equal_count_bins(values, bins)
    inside, digits = [labels == bins - 1, labels == 0], digitise(values, labels)
    levels = tuple(float(values[mask].mean()) for mask in inside)
    reach = np.quantile(np.bincount(trajectory), 0.01)  # longer blocks would select the fast trajectories
    taus = np.geomspace(1, np.clip(reach, tau, 10 * tau), 22).round().astype(int)
    taus = np.union1d(taus, [t for t in (10, 30, tau) if t <= tau])
    tallies = [
        *(run_counts(mask, trajectory) for mask in inside),
        block_moments(digits, trajectory, taus),
        block_moments(values, trajectory, taus[:1]),
    ]

    def measure(*totals: np.ndarray) -> tuple[dict[tuple[str, str], float], MinimalModel]:
        model = MinimalModel(tuple(fit_region(runs) for runs in totals[:2]), levels, 1 / bins)
        found: dict[tuple[str, str], float] = {}
        for name, region, runs in zip(REGIONS, model.regions, totals, strict=False):
            P = survival(runs)
            row = {"P_s": region.P_s, "R_s": region.R_s, "Q_s": region.Q_s, "S": P.sum(), "P(2)": P[2]}
            with np.errstate(divide="ignore", invalid="ignore"):
                misfit = np.abs(np.log(region.survival(6) / np.pad(P, (0, 6))[:6]))
            row |= {"S_over_naive": P.sum() * (1 - region.P_s), "model_misfit": np.exp(misfit.max())}
            found |= {(name, quantity): value for quantity, value in row.items()}
        spread = variance(totals[2])
        c_s = dict(zip(taus.tolist(), spread / taus / spread[0], strict=True))
        found |= {("", "c_s_measured"): c_s[tau], ("", "c_s_model"): model.c_s}
        found["", "c_s_over_model"] = c_s[tau] / model.c_s
        found["", "digitising_factor"] = variance(totals[3])[0] / spread[0]
        return found | {("", f"c_s({t})"): value for t, value in c_s.items()}, model

    totals = [tally.sum(axis=0) for tally in tallies]
    found, model = measure(*totals)
    replicates = [measure(*draw)[0] for draw in resampled(tallies, resamples, rng)]
    estimates = []
    for key, value in found.items():
        draws = [] if np.isnan(value) else [r[key] for r in replicates if np.isfinite(r[key])]
        estimates.append(
            Estimate(*key, float(value), *interval(draws), float(np.std(draws)) if draws else np.nan)
        )
    curves = {
        "matrix": transition_matrix(labels, trajectory, bins),
        "tau": taus,
        "measured": variance(totals[2]),
        "shuffled": variance(block_moments(rng.permutation(digits), trajectory, taus).sum(axis=0)),
        "model": model.variance(taus),
    }
    for name, runs, region in zip(REGIONS, totals, model.regions, strict=False):
        curves |= {name: survival(runs), f"{name}_model": region.survival(100)}
    return Analysis(estimates, model, curves)
