"""Three stochastic models, fitted to one set of trajectories and tested on another."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from hillseq.errors import InputError
from hillseq.models.chain import Chain
from hillseq.models.memory import MemoryModel, fit_trap, smallest_depth, survival_error
from hillseq.models.minimal import MinimalModel, fit_region
from hillseq.sequences.bins import BLUE, GREY, RED, Bins, fit_bins
from hillseq.sequences.resampling import interval, resampled
from hillseq.sequences.spreading import block_moments, variance
from hillseq.sequences.streams import Stream, Tally, numbered
from hillseq.sequences.survival import run_counts, survival

MODELS = ("bins", "minimal", "memory")
REGIONS = {"red": RED, "blue": BLUE}
_TAUS = np.array([1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1000, 2000, 5000, 10_000])
_LONGEST_RUN = 100


@dataclass(frozen=True)
class Comparison:
    c_s: pd.DataFrame
    """model, tau, c_s, low, high: `measured` on the held-out trajectories, and each model's prediction."""
    survival: pd.DataFrame
    """model, region, tau, P, low, high, likewise."""
    misfit: pd.DataFrame
    """model, c_s, P: each model's largest relative errors on the held-out trajectories."""
    parameters: pd.DataFrame
    """quantity, value, low, high: `MemoryModel.parameters`."""
    model: MemoryModel


def _tally(stream: Stream, bins: Bins, taus: np.ndarray) -> list[np.ndarray]:
    """Per trajectory: block moments, red runs, blue runs and the pairs of bins, as [to, from]."""
    n, count = len(bins.counts), sum(numbered(owners)[-1] + 1 for _, owners in stream())
    if count < 8:
        raise InputError("comparing models needs 8 trajectories to fit, and 8 to test")
    tallies = [Tally(count) for _ in range(4)]
    for values, owners in stream():
        trajectory, labels, colours = numbered(owners), bins.labels(values), bins.colours(values)
        tallies[0].add(block_moments(bins.levels[colours], trajectory, taus))
        tallies[1].add(run_counts(colours == RED, trajectory))
        tallies[2].add(run_counts(colours == BLUE, trajectory))
        cells = ((trajectory[1:] * n + labels[1:]) * n + labels[:-1])[np.diff(trajectory) == 0]
        tallies[3].add(np.bincount(cells, minlength=(trajectory[-1] + 1) * n * n).reshape(-1, n, n))
    return [tally.rows for tally in tallies]


def _burstier_colour(stream: Stream, bins: Bins, tau: int) -> int:
    """The colour whose count in `tau` pulses varies more. c_s alone cannot tell a red trap from a blue."""

    def spread(colour: int) -> float:
        pieces = ((bins.colours(values) == colour, numbered(owners)) for values, owners in stream())
        return variance(np.sum([block_moments(*piece, np.array([tau])).sum(0) for piece in pieces], 0))[0]

    return max(REGIONS.values(), key=spread)


def _c_s(moments: np.ndarray, taus: np.ndarray) -> np.ndarray:
    return variance(moments) / taus / variance(moments)[0]


def _minimal_chain(red: np.ndarray, blue: np.ndarray, bins: Bins) -> Chain | None:
    try:
        levels = tuple(bins.levels[[RED, BLUE]])
        return MinimalModel((fit_region(red), fit_region(blue)), levels, 1 / len(bins.counts)).chain
    except InputError:  # no chain of that form has these runs
        return None


def compare(
    fitted: Stream, held_out: Stream, *, bins: int = 10, tau: int = 100, resamples: int = 400, seed: int = 0
) -> Comparison:
    """Fit the models, bins included, to one sequence, and predict c_s(τ) and P(τ) of the other.

    c_s is fitted and judged from `tau`/10 to `tau`. A prediction's interval comes from refits to resamples
    of the fitted trajectories, and a measurement's from resamples of the held-out ones.
    """
    binning, rng = fit_bins(fitted, bins), np.random.default_rng(seed)
    reach = np.quantile(binning.lengths, 0.01)  # longer blocks would select the fast trajectories
    taus = np.union1d(_TAUS[max(reach, tau) >= _TAUS], [tau])
    judged = (tau / 10 <= taus) & (taus <= tau)
    training, test = (_tally(stream, binning, taus) for stream in (fitted, held_out))
    for moments, red, blue, _ in (training, test):
        if not (red.any() and blue.any() and moments[:, taus == tau, 0].sum() >= 8):
            raise InputError(f"each set of trajectories needs red and blue pulses, and 8 blocks of {tau}")
    counts = [min(np.flatnonzero(runs.any(axis=0))[-1], _LONGEST_RUN) for runs in test[1:3]]
    depths = {
        colour: smallest_depth(runs.sum(axis=0)) for colour, runs in [(RED, training[1]), (BLUE, training[2])]
    }
    colour = _burstier_colour(fitted, binning, tau)

    # A row of statistics is c_s at each τ, then red P(τ), then blue P(τ).
    def measure(moments: np.ndarray, *runs: np.ndarray) -> np.ndarray:
        P = [survival(lengths)[:count] for lengths, count in zip(runs, counts, strict=False)]
        return np.concatenate([_c_s(moments, taus), *P])

    def predict(chain: Chain | None) -> np.ndarray:
        if chain is None:
            return np.full(len(taus) + sum(counts), np.nan)
        return np.concatenate(
            [chain.c_s(binning.levels, taus), *map(chain.survival, REGIONS.values(), counts)]
        )

    def fit(
        moments: np.ndarray, red: np.ndarray, blue: np.ndarray, pairs: np.ndarray
    ) -> tuple[MemoryModel, list]:
        pulses = moments[0, 0]
        handovers = {RED: pairs[0, -1] / pulses, BLUE: pairs[-1, 0] / pulses}
        model = MemoryModel({RED: red / pulses, BLUE: blue / pulses}, depths, handovers, colour)
        usable = judged & (_c_s(moments, taus) > 0)
        model = fit_trap(model, binning.levels, taus[usable], _c_s(moments, taus)[usable])
        by_bins = Chain.from_flux(pairs, np.array([BLUE, *[GREY] * (bins - 2), RED]))
        return model, list(map(predict, [by_bins, _minimal_chain(red, blue, binning), model.chain]))

    model, predicted = fit(*(tally.sum(axis=0) for tally in training))
    measured = measure(*(tally.sum(axis=0) for tally in test))
    refits = [fit(*draw) for draw in resampled(training, resamples, rng) if draw[1].any() and draw[2].any()]
    draws = [np.array([measure(*draw) for draw in resampled(test[:3], resamples, rng)])]
    draws += list(np.stack([rows for _, rows in refits], axis=1))

    keys = [("", t) for t in taus] + [(r, t) for r, n in zip(REGIONS, counts, strict=True) for t in range(n)]
    table = pd.DataFrame(
        [
            (name, *key, value, *interval(column))
            for name, values, rows in zip(("measured", *MODELS), (measured, *predicted), draws, strict=True)
            for key, value, column in zip(keys, values, rows.T, strict=True)
        ],
        columns=["model", "region", "tau", "value", "low", "high"],
    )
    n = len(taus)
    misfit = [
        (name, np.abs(row[:n] / measured[:n] - 1)[judged].max(), survival_error(row[n:], measured[n:]))
        for name, row in zip(MODELS, predicted, strict=True)
    ]
    parameters = [
        (name, float(value), *interval([float(refit.parameters[name]) for refit, _ in refits]))
        for name, value in model.parameters.items()
    ]
    return Comparison(
        table[table.region == ""].drop(columns="region").rename(columns={"value": "c_s"}),
        table[table.region != ""].rename(columns={"value": "P"}),
        pd.DataFrame(misfit, columns=["model", "c_s", "P"]),
        pd.DataFrame(parameters, columns=["quantity", "value", "low", "high"]),
        model,
    )
