"""The transfer matrix of half of a long run's trajectories, set against the c_s of the other half."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from hillseq.configuration.sections import Statistics
from hillseq.dynamics import pulse_values
from hillseq.estimators import STEP, count_transitions, default_resolution, window_lengths
from hillseq.extensions.islands import section_of
from hillseq.sequences.bins import fit_bins
from hillseq.sequences.pulses import mean_signal
from hillseq.sequences.resampling import ratio, resampled
from hillseq.sequences.spreading import correlation_factor, window_moments
from hillseq.sequences.streams import in_memory, lengths_of, numbered
from hillseq.store.ensembles import StoredPulses, read_members

COARSER = (16, 4, 2)
"""The factors by which the default resolution is lowered, to show how the prediction converges."""
_MOST_PULSES = 16_000_000  # that are held in memory; of a larger run the first trajectories are used
_SHOWN = (1000, 10_000)
_POWER_LAW = 10, 20  # the two lags that fix it, both within one step of the chain
_RIVALS = {"power_law_ratio": "a power law, at all energies", "cloud_ratio": "a chain counted on the cloud"}


class _Digitised(NamedTuple):
    """Digitised pulses, with the places on the section at which they start."""

    values: np.ndarray
    trajectory: np.ndarray
    x: np.ndarray
    px: np.ndarray

    def points(self, run: StoredPulses) -> np.ndarray:
        return np.column_stack([self.x, section_of(run.made).heading(self.x, self.px)])


def _halves(run: StoredPulses, pulse: str, bins: int) -> tuple[_Digitised, _Digitised]:
    """Return a run's even and its odd trajectories, both with the mean signal and the bins of the even."""
    size = run.made["cloud"]["size"]
    members = range(min(size, max(2, size * _MOST_PULSES // len(run))))
    table = read_members(run.path, "pulses", members, "F", "T", "x", "px")
    even = table["trajectory"] % 2 == 0
    mean_f = mean_signal(table["F"][even].sum(), table["T"][even].sum())
    values = pulse_values(table.pop("F"), table.pop("T"), pulse, mean_f)
    fitted = fit_bins(in_memory(values[even], table["trajectory"][even]), bins)
    table["values"] = fitted.levels[fitted.colours(values)]
    return (
        _Digitised(**{name: column[even] for name, column in table.items()}),
        _Digitised(**{name: column[~even] for name, column in table.items()}),
    )


def _drawn_c_s(pulses: _Digitised, taus: np.ndarray, resamples: int, rng: np.random.Generator) -> np.ndarray:
    """Return c_s as [draw, τ]: that of the data, and then that of each resample."""
    moments = window_moments(pulses.values, numbered(pulses.trajectory), taus)
    draws = [moments.sum(axis=0), *(draw for (draw,) in resampled([moments], resamples, rng))]
    return np.array([correlation_factor(draw, taus) for draw in draws])


def _with_edges(draws: np.ndarray) -> tuple[Any, Any, Any]:
    low, high = np.quantile(draws[1:], [0.025, 0.975], axis=0)
    return draws[0], low, high


def power_law(c_s: np.ndarray, taus: np.ndarray) -> np.ndarray:
    """Return the power law through c_s(10) and c_s(20), for curves [draw, τ]. It needs no cells."""
    early, late = (c_s[:, taus == tau] for tau in _POWER_LAW)
    if not late.size:
        return np.full_like(c_s, np.nan)
    return early * (late / early) ** (np.log(taus / _POWER_LAW[0]) / np.log(_POWER_LAW[1] / _POWER_LAW[0]))


def held_out_test(
    run: StoredPulses,
    pulse: str,
    statistics: Statistics,
    rng: np.random.Generator,
    cloud: StoredPulses | None = None,
) -> pd.DataFrame:
    """Predict c_s(τ) from a frozen run's even trajectories at several resolutions, and test it on the odd.

    `measured` is the c_s of the odd trajectories, with the interval `low` to `high`, and `fitted_half` that
    of the even ones. `ratio` is `predicted` over `measured`; its interval has the scatter of both halves.
    `power_law_ratio` is the same for the baseline, a `power_law` from the even ones. `cloud_ratio` is for a
    chain that is counted on a young `cloud` instead, which has not filled the sticky layers.
    """
    even, odd = _halves(run, pulse, statistics.bins)
    taus = window_lengths(np.append(lengths_of(even.trajectory), lengths_of(odd.trajectory)), statistics.tau)
    known, held_out = (_drawn_c_s(half, taus, statistics.resamples, rng) for half in (even, odd))
    del odd
    (fitted, *edges), measured = _with_edges(known), _with_edges(held_out)

    def ratios(name: str, prediction: tuple[Any, Any, Any]) -> dict[str, Any]:
        return dict(zip([name, f"{name}_low", f"{name}_high"], ratio(prediction, measured), strict=True))

    rivals = ratios("power_law_ratio", _with_edges(power_law(known, taus))) | {"cloud_ratio": np.nan}
    if cloud:
        young, _ = _halves(cloud, pulse, statistics.bins)
        chain = count_transitions(young.points(cloud), young.values, young.trajectory)
        rivals["cloud_ratio"] = chain.correlation_factor(taus) / measured[0]
    points = even.points(run)
    default, tables = default_resolution(*points.shape), []
    for resolution in sorted({max(2, round(default / factor)) for factor in (*COARSER, 1)}):
        predicted = count_transitions(points, even.values, even.trajectory, resolution).correlation_factor(
            taus
        )
        low, high = (edge * predicted / fitted for edge in edges)
        columns = {"energy": run.made["cloud"]["energy"], "tau": taus, "measured": measured[0]}
        columns |= {"predicted": predicted, "low": measured[1], "high": measured[2], "fitted_half": fitted}
        columns |= ratios("ratio", (predicted, low, high)) | {"resolution": resolution, "step": STEP}
        tables.append(pd.DataFrame(columns | rivals))
    return pd.concat(tables)


def at_default_resolution(table: pd.DataFrame) -> pd.DataFrame:
    """Pick the rows of `held_out_test` that have each energy's default resolution, which is its finest."""
    return table[table.resolution == table.groupby("energy").resolution.transform("max")]


def transfer_headlines(tables: Path) -> Iterator[tuple]:
    """Yield predicted over measured c_s at its worst up to τ = 1,000 and 10,000: by energy, and over all.

    The chain's two rivals follow, over all energies.
    """
    table = pd.read_csv(tables / "transfer.csv").query("tau > step").dropna(subset="ratio")
    cases = [(f"E = {energy:g}", "ratio", rows) for energy, rows in table.groupby("energy", sort=False)]
    cases.append(("all energies", "ratio", table))
    cases += [
        (case, column, table.dropna(subset=column)) for column, case in _RIVALS.items() if column in table
    ]
    for case, column, rows in cases:
        for tau in _SHOWN:
            if len(within := rows[rows.tau <= tau]):
                worst = within.loc[abs(within[column] - 1).idxmax()]
                name = f"predicted over measured c_s, at worst up to τ = {tau:,}"
                yield case, name, *worst.reindex([column, f"{column}_low", f"{column}_high"])
