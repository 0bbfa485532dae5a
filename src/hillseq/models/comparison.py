"""Three stochastic models, fitted to one set of trajectories and tested on another."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from scipy import stats

from hillseq.errors import InputError
from hillseq.models.chain import Chain
from hillseq.models.memory import MAX_REGIMES, MemoryModel, first_guess, fit_memory, free_parameters
from hillseq.models.minimal import MinimalModel, fit_region
from hillseq.sequences.bins import BLUE, GREY, RED, Bins, fit_bins, transition_counts
from hillseq.sequences.resampling import resampled
from hillseq.sequences.spreading import block_moments, variance
from hillseq.sequences.streams import Stream, Tally, numbered
from hillseq.sequences.survival import longer_than, run_counts, survival

MODELS = ("bins", "minimal", "memory")
REGIONS = {"red": RED, "blue": BLUE}
GOOD_ENOUGH = 0.10
"""The misfit on its own data at which a size is accepted. The aim on new data, which add noise, is 15%."""
JUDGED_RUNS = 400
"""P(τ) counts toward the misfit as far as this many runs are longer than τ."""

_TAUS = np.array([1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1000, 2000, 5000, 10_000])
_DEPTHS = (1, 2, 3, 4, 6)
_BATCHES = 8
_MOST_PULSES = 20_000_000  # of each set; more add nothing but memory
_SEARCH_PULSES = 1_000_000


@dataclass(frozen=True)
class Comparison:
    c_s: pd.DataFrame
    """model, tau, c_s, low, high: `measured` on the held-out trajectories, and each model's prediction."""
    survival: pd.DataFrame
    """model, region, tau, P, low, high, likewise."""
    misfit: pd.DataFrame
    """model, c_s, P: the largest relative errors on the held-out trajectories, over the judged ranges."""
    sizes: pd.DataFrame
    """regimes, depth, parameters, c_s, P, chosen: the memory models tried, with their own errors."""
    model: MemoryModel
    regimes: pd.DataFrame
    """`MemoryModel.regimes` over a typical record."""


@dataclass(frozen=True)
class _Records:
    """Trajectories end to end, reduced to bins."""

    labels: np.ndarray
    lengths: np.ndarray
    bins: Bins

    @classmethod
    def read(cls, stream: Stream, bins: Bins) -> "_Records":
        labels, lengths = [], []
        for values, trajectory in stream():
            labels.append(bins.labels(values).astype(np.int8))
            lengths.append(np.bincount(numbered(trajectory)))
            if sum(map(len, labels)) >= _MOST_PULSES:
                break
        if sum(map(len, lengths)) < _BATCHES:
            raise InputError(f"comparing models needs {_BATCHES} trajectories to fit and as many to test")
        return cls(np.concatenate(labels), np.concatenate(lengths), bins)

    @property
    def palette(self) -> np.ndarray:
        """Each bin's colour."""
        return np.array([BLUE, *[GREY] * (len(self.bins.counts) - 2), RED], np.int8)

    @property
    def colours(self) -> np.ndarray:
        return self.palette[self.labels]

    @property
    def trajectory(self) -> np.ndarray:
        return np.repeat(np.arange(len(self.lengths)), self.lengths)

    def batches(self, count: int) -> list["_Records"]:
        lengths = np.array_split(self.lengths, min(count, len(self.lengths)))
        labels = np.split(self.labels, np.cumsum([part.sum() for part in lengths])[:-1])
        return [_Records(*parts, self.bins) for parts in zip(labels, lengths, strict=True)]

    def tallies(self, taus: np.ndarray) -> list[np.ndarray]:
        """Per trajectory: block moments, red runs and blue runs."""
        tallies = [Tally(len(self.lengths)) for _ in range(3)]
        for batch in self.batches(_BATCHES):
            colours, trajectory = batch.colours, batch.trajectory
            tallies[0].add(block_moments(self.bins.levels[colours], trajectory, taus))
            for tally, colour in zip(tallies[1:], REGIONS.values(), strict=True):
                tally.add(run_counts(colours == colour, trajectory))
        return [tally.rows for tally in tallies]

    def runs(self) -> list[np.ndarray]:
        return [tally.sum(axis=0) for tally in self.tallies(_TAUS[:1])[1:]]


class _Target:
    """The statistics of some records. They, and any prediction of them, are one row: c_s, red P, blue P."""

    def __init__(self, records: _Records, tau: int) -> None:
        reach = np.quantile(records.lengths, 0.01)  # longer blocks would select the fast trajectories
        self.records, self.taus = records, np.union1d(_TAUS[max(reach, tau) >= _TAUS], [tau])
        self.tallies = records.tallies(self.taus)
        totals = [tally.sum(axis=0) for tally in self.tallies]
        longer = [longer_than(runs)[longer_than(runs) > 0] for runs in totals[1:]]
        if not all(map(len, longer)) or not totals[0][self.taus == tau, 0].item():
            raise InputError(f"each set of trajectories needs red and blue pulses, and a stretch of {tau}")
        self.counts = [min(len(part), 100) for part in longer]
        self.measured = self.measure(*totals)
        self.rows = pd.DataFrame(
            {
                "region": np.repeat(["", *REGIONS], [len(self.taus), *self.counts]),
                "tau": np.concatenate([self.taus, *map(np.arange, self.counts)]),
            }
        )
        supported = [part[:count] >= JUDGED_RUNS for part, count in zip(longer, self.counts, strict=True)]
        self._judged = np.concatenate([(tau / 10 <= self.taus) & (self.taus <= tau), *supported])

    def measure(self, moments: np.ndarray, *runs: np.ndarray) -> np.ndarray:
        spread = variance(moments)
        P = [survival(counts)[:count] for counts, count in zip(runs, self.counts, strict=True)]
        return np.concatenate([spread / self.taus / spread[0], *P])

    def predict(self, chain: Chain) -> np.ndarray:
        lengths, regions = self.records.lengths, zip(REGIONS.values(), self.counts, strict=True)
        P = [chain.survival(colour, count, lengths) for colour, count in regions]
        return np.concatenate([chain.c_s(self.records.bins.levels, self.taus, lengths), *P])

    def misfit(self, predicted: np.ndarray) -> dict[str, float]:
        error, is_c_s = np.abs(predicted / self.measured - 1), (self.rows.region == "").to_numpy()
        parts = {"c_s": is_c_s, "P": ~is_c_s}
        return {name: error[self._judged & part].max(initial=0) for name, part in parts.items()}


def _bins_chain(records: _Records) -> Chain:
    bins = len(records.palette)
    batches = records.batches(_BATCHES)
    pairs = 1e-9 + sum(transition_counts(b.labels.astype(int), b.trajectory, bins) for b in batches)
    return Chain(pairs / np.sum(pairs, axis=0), records.palette, np.sum(pairs, axis=0) / np.sum(pairs))


def _minimal_chain(records: _Records) -> Chain:
    regions, levels = tuple(map(fit_region, records.runs())), tuple(records.bins.levels[[RED, BLUE]])
    model = MinimalModel(regions, levels, 1 / len(records.palette))
    return Chain(model.matrix, np.array([GREY, RED, RED, BLUE, BLUE]), model.occupation)


def _smallest(records: _Records, tau: int) -> tuple[MemoryModel, pd.DataFrame]:
    """Try sizes in order of their free parameters until one is good enough; failing that, take the best."""
    target, colours = _Target(records, tau), records.colours
    latest = {regimes: first_guess(colours, regimes) for regimes in range(1, MAX_REGIMES + 1)}
    models, rows, worst = [], [], []
    for regimes, depth in sorted(product(latest, _DEPTHS), key=lambda size: free_parameters(*size)):
        latest[regimes] = model = fit_memory(colours, records.lengths, latest[regimes].deepened(depth))
        misfit = target.misfit(target.predict(model.chain))
        models.append(model)
        rows.append(
            {"regimes": regimes, "depth": depth, "parameters": free_parameters(regimes, depth)} | misfit
        )
        worst.append(max(misfit.values()))
        if worst[-1] <= GOOD_ENOUGH:
            break
    best = int(np.argmin(worst))
    return models[best], pd.DataFrame(rows).assign(chosen=np.arange(len(rows)) == best)


def compare(
    fitted: Stream, held_out: Stream, *, bins: int = 10, tau: int = 100, resamples: int = 400, seed: int = 0
) -> Comparison:
    """Fit the models, bins included, to one sequence, and predict c_s(τ) and P(τ) of the other.

    c_s is judged from `tau`/10 to `tau`. A prediction's interval comes from refits to eight separate
    batches of the fitted trajectories; a measurement's from resampling the held-out ones.
    """
    binning = fit_bins(fitted, bins)
    training, target = _Records.read(fitted, binning), _Target(_Records.read(held_out, binning), tau)
    model, sizes = _smallest(training.batches(-(-len(training.labels) // _SEARCH_PULSES))[0], tau)
    model = fit_memory(training.colours, training.lengths, model)
    fits: list[Callable[[_Records], Chain]] = [
        _bins_chain,
        _minimal_chain,
        lambda records: fit_memory(records.colours, records.lengths, model).chain,
    ]

    draws = [target.measure(*d) for d in resampled(target.tallies, resamples, np.random.default_rng(seed))]
    found = {"measured": [target.measured, *np.nanquantile(draws, [0.025, 0.975], axis=0)]}
    for name, fit in zip(MODELS, fits, strict=True):
        value = _predict(target, fit, training)
        scatter = np.std([_predict(target, fit, part) for part in training.batches(_BATCHES)], axis=0, ddof=1)
        margin = stats.t.ppf(0.975, _BATCHES - 1) * scatter / np.sqrt(_BATCHES)
        found[name] = [value, np.maximum(value - margin, 0), value + margin]

    table = pd.concat(
        (
            target.rows.assign(model=name, value=v, low=low, high=high)
            for name, (v, low, high) in found.items()
        ),
        ignore_index=True,
    )[["model", "region", "tau", "value", "low", "high"]]
    return Comparison(
        table[table.region == ""].drop(columns="region").rename(columns={"value": "c_s"}),
        table[table.region != ""].rename(columns={"value": "P"}),
        pd.DataFrame({"model": name} | target.misfit(found[name][0]) for name in MODELS),
        sizes,
        model,
        model.regimes(round(np.median(training.lengths))),
    )


def _predict(target: _Target, fit: Callable[[_Records], Chain], records: _Records) -> np.ndarray:
    """NaN where the model does not exist for these records, as the minimal one may not."""
    try:
        with np.errstate(invalid="ignore", divide="ignore"):
            return target.predict(fit(records))
    except InputError:
        return np.full(len(target.rows), np.nan)
