"""What a driving cycle does to a cloud's energies, against the paper's Sec. VIII."""

import numpy as np
from scipy.optimize import curve_fit

from hillseq.sequences.resampling import Measured, bootstrap, normal_interval
from hillseq.sequences.spreading import central_width

SLOWEST = 3


def heat(
    before: np.ndarray,
    after: np.ndarray,
    cycles: float,
    beta: float,
    resamples: int,
    rng: np.random.Generator,
) -> Measured:
    """Per cycle: the mean `gain`, the `variance_growth`, the gain `predicted` from it as β Var/2, their
    `ratio`, and the `excess` that the paper would call ⟨Q⟩₀. Orbits that end as NaN are left out."""

    def measure(pairs: np.ndarray) -> dict[str, float]:
        (gain,), (growth,) = np.diff(pairs.mean(axis=0)) / cycles, np.diff(pairs.var(axis=0)) / cycles
        predicted = beta * growth / 2
        found = {"gain": gain, "variance_growth": growth, "predicted": predicted}
        return found | {"ratio": gain / predicted, "excess": gain - predicted}

    return bootstrap(measure, [np.column_stack([before, after])[np.isfinite(after)]], resamples, rng)


def slow_limit(rates: np.ndarray, gains: np.ndarray, errors: np.ndarray) -> Measured:
    """The `limit` at rate 0 of a line through the three slowest gains, and the `exponent` of a power of the
    rate through all. Kubo's theory has 0 and 1. Intervals widen if the points scatter too much."""
    slowest, x = np.argsort(rates)[:SLOWEST], rates / np.median(rates)
    found: Measured = {}
    for name, law, kept in [
        ("limit", lambda x, limit, slope: limit + slope * x, slowest),
        ("exponent", lambda x, exponent, size: size * x**exponent, np.arange(len(x))),
    ]:
        points, sigma = (x[kept], gains[kept]), errors[kept]
        best, covariance = curve_fit(
            law, *points, (0, gains.mean()), sigma, absolute_sigma=True, method="trf"
        )
        scatter = np.sum(((law(points[0], *best) - points[1]) / sigma) ** 2) / (len(sigma) - 2)
        found[name] = normal_interval(best[0], np.sqrt(covariance[0, 0] * max(scatter, 1)))
    return found


def two_senses(
    start: np.ndarray, ends: np.ndarray, cycles: float, resamples: int, rng: np.random.Generator
) -> Measured:
    """`S_E`, `variance_growth` and `gain` of one cloud after each sense, keyed as `gain forward`,
    `gain reversed` and `gain difference`. `ends` is [trajectory, sense], NaN after an escape."""

    def measure(changes: np.ndarray) -> dict[str, float]:
        found: dict[str, float] = {}
        for name, (forward, backward) in [
            ("S_E", central_width(changes)),
            ("variance_growth", np.nanvar(changes, axis=0) / cycles),
            ("gain", np.nanmean(changes, axis=0) / cycles),
        ]:
            senses = {"forward": forward, "reversed": backward, "difference": forward - backward}
            found |= {f"{name} {sense}": value for sense, value in senses.items()}
        return found

    return bootstrap(measure, [ends - start[:, None]], resamples, rng)
