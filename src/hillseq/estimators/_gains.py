"""An ensemble's change of energy in the cycles of the driving, with bootstrap intervals."""

import numpy as np

from hillseq.estimators._widths import DEVIATION, IQR, resampled_rows, resampled_widths
from hillseq.sequences.resampling import Measured, bootstrap, interval


def summed_by_run(columns: np.ndarray, related: int) -> np.ndarray:
    """Sum rows over each run of `related` adjacent orbits. The sums are independent, as a bootstrap needs."""
    return np.add.reduceat(columns.astype(float), np.arange(0, len(columns), related))


def gain_moments(gains: np.ndarray, related: int, resamples: int, rng: np.random.Generator) -> Measured:
    """Return the `mean` and the mean `square` of the gains, leaving out NaN."""

    def measure(rows: np.ndarray) -> dict[str, float]:
        count, first, second = rows.sum(axis=0)
        with np.errstate(invalid="ignore"):
            return {"mean": first / count, "square": second / count}

    powers = np.isfinite(gains)[:, None] * np.nan_to_num(gains)[:, None] ** np.arange(3)
    return bootstrap(measure, [summed_by_run(powers, related)], resamples, rng)


def _correlation(pairs: np.ndarray) -> float:
    pairs = pairs[np.isfinite(pairs).all(axis=1)]
    first, second = (pairs - pairs.sum(axis=0) / len(pairs)).T
    return float(np.sum(first * second) / np.sqrt(np.sum(first**2) * np.sum(second**2)))


def cycle_gains(E: np.ndarray, related: int, resamples: int, rng: np.random.Generator) -> Measured:
    """Measure how an ensemble spreads, from its energies as [orbit, whole cycle], NaN after an escape.

    The `mean`, the mean `square` and the interquartile `range` are of the change of energy in the first
    cycle. With several cycles, `growth` is that of Var E per cycle in their later half, and `correlation` is
    that of the changes in the first two. Runs of `related` adjacent orbits are resampled together.
    """
    gains, cycles = np.diff(E), E.shape[1] - 1
    found = gain_moments(gains[:, 0], related, resamples, rng)
    draws = {"range": resampled_widths(gains[:, :1], resamples, rng, related)[IQR][:, 0]}
    if cycles > 1:
        lasting = np.where(np.isfinite(E[:, -1:]), E[:, [cycles // 2, -1]], np.nan)
        before, after = resampled_widths(lasting, resamples, rng, related)[DEVIATION].T ** 2
        draws["growth"] = (after - before) / (cycles - cycles // 2)
        draws["correlation"] = np.array(
            [_correlation(gains[rows, :2]) for rows in resampled_rows(len(E), related, resamples, rng)]
        )
    return found | {name: (float(own[0]), *interval(own[1:].tolist())) for name, own in draws.items()}
