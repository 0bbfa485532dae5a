"""The predictions of the slow limit beside the driven runs, all in units of each case's |E|."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.estimators import gain_moments
from hillseq.extensions.slow_limit._one_cycle import SlowCycle
from hillseq.extensions.slow_limit._theory_cases import CASES, LONG_RUN, WHOLE_SURFACE
from hillseq.sequences import named_stream
from hillseq.sequences.resampling import Measured, bootstrap
from hillseq.store.tables import read_parameters, read_table

_TAILS = {"percentile_2": 0.02, "percentile_98": 0.98}
_MOMENTS = {  # the name of each in the table, and its power of the energy
    "mean_gain": ("mean", 1),
    "mean_square_gain": ("square", 2),
    "growth_per_cycle": ("growth", 2),
    "cycle_correlation": ("correlation", 0),
}


def _gains(path: Path, kind: str) -> pd.DataFrame:
    columns, made = read_table(path, kind)
    case, gains = CASES[made["case"]], pd.DataFrame(columns)
    gains = gains[gains.direction.isin(case.directions)]
    return gains.assign(case=made["case"], gain=gains.gain / abs(case.energy))


def predicted_gains(path: Path) -> pd.DataFrame:
    """Read a stored prediction: each `gain` with its `probability`, by `case`, `starts` and `direction`."""
    return _gains(path, "predicted gains")


def driven_gains(path: Path) -> pd.DataFrame:
    """Read each driven orbit's `gain`, by `case`, `direction` and `rate`. It is NaN if the orbit was lost."""
    return _gains(path, "driven gains")


def _predicted_rows(path: Path) -> Iterator[tuple]:
    stored = read_parameters(path, "predicted gains")["moments"]
    moments = {(row["starts"], row["direction"]): row for row in stored}
    for labels, own in predicted_gains(path).groupby(["case", "starts", "direction"], sort=False):
        key, row, unit = (*labels, 0.0), moments[labels[1:]], abs(CASES[labels[0]].energy)
        for column, (quantity, power) in _MOMENTS.items():
            if column in row:
                yield *key, quantity, *(row[column + edge] / unit**power for edge in ("", "_low", "_high"))
        yield from ((*key, name, own.gain.quantile(share), np.nan, np.nan) for name, share in _TAILS.items())


def _measured(gains: np.ndarray, related: int, resamples: int, rng: np.random.Generator) -> Measured:
    def tails(runs: np.ndarray) -> dict[str, float]:
        return {name: float(np.nanquantile(runs, share)) for name, share in _TAILS.items()}

    runs = gains[: len(gains) // related * related].reshape(-1, related)
    return gain_moments(gains, related, resamples, rng) | bootstrap(tails, [runs], resamples, rng)


def theory_table(
    predictions: Sequence[Path],
    runs: Sequence[Path],
    long_run: SlowCycle,
    resamples: int,
    rng: np.random.Generator,
) -> pd.DataFrame:
    """Return `slow_limit_theory.csv`. The rows with the rate 0 are the predictions."""
    rows = [row for path in predictions for row in _predicted_rows(path)]
    driven = {("hill", LONG_RUN, "forward", long_run.system.rate): (long_run.gains, long_run.related)}
    for path in runs:
        for (case, direction, rate), own in driven_gains(path).groupby(["case", "direction", "rate"]):
            driven[case, WHOLE_SURFACE, direction, rate] = own.gain.to_numpy(), 1
    for key, (gains, related) in driven.items() if predictions else ():
        found = _measured(gains, related, resamples, named_stream(rng, str(key[:3]) + f"{key[3]:g}"))
        rows += [(*key, name, *values) for name, values in found.items()]
    columns = ["case", "starts", "direction", "rate", "quantity", "value", "low", "high"]
    return pd.DataFrame(rows, columns=columns)
