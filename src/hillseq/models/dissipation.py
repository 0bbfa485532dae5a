"""What a driving cycle does to a cloud's energies, against the paper's Sec. VIII."""

import numpy as np
import pandas as pd
from scipy.optimize import curve_fit

from hillseq.sequences.resampling import Measured, bootstrap, normal_interval, whole_band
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


def shell_heat(
    changes: list[np.ndarray],
    energies: np.ndarray,
    densities: np.ndarray,
    resamples: int,
    rng: np.random.Generator,
) -> Measured:
    """The relation that holds for a start on one energy shell: ⟨ΔE⟩ = ∂(A ⟨ΔE²⟩)/∂E / 2A.

    It follows from Liouville's theorem if the driving is its own reverse. A is the density of states.
    Each array of `changes` is from a shell of these `energies` and `densities`: first the one whose gain is
    wanted, then its neighbours. `shell_beta` stands where the paper has β, and `shell_ratio` should be 1.
    """

    def measure(*shells: np.ndarray) -> dict[str, float]:
        squares = np.array([np.mean(shell**2) for shell in shells])
        power, _ = np.polyfit(np.log(abs(energies)), np.log(densities * squares), 1)
        beta = power / energies[0]
        return {"shell_beta": beta, "shell_ratio": shells[0].mean() / (beta * squares[0] / 2)}

    return bootstrap(measure, changes, resamples, rng)


def until_escape(E: np.ndarray) -> np.ndarray:
    """[trajectory, cycle] energies, in which an orbit that has escaped keeps the last that it had."""
    last = np.isfinite(E).sum(axis=1, keepdims=True) - 1
    return np.take_along_axis(E, np.minimum(np.arange(E.shape[1]), last), axis=1)


def two_senses(
    start: np.ndarray, ends: np.ndarray, cycles: float, resamples: int, rng: np.random.Generator
) -> Measured:
    """`S_E`, `variance_growth` and `gain` of one cloud after each sense, keyed as `gain forward`,
    `gain reversed` and `gain difference`. `ends` is [trajectory, sense], NaN after an escape."""
    table = senses_by_cycle((ends - start[:, None])[:, None], np.array([cycles]), resamples, rng)
    return {f"{row.quantity} {row.sense}": (row.value, row.low, row.high) for row in table.itertuples()}


def senses_by_cycle(
    changes: np.ndarray, cycles: np.ndarray, resamples: int, rng: np.random.Generator
) -> pd.DataFrame:
    """The same after each number of `cycles`, from the `changes` in E as [trajectory, cycle, sense].

    The sense `relative` is the difference over the mean of both. `low` and `high` bound one cycle's value;
    `band_low` and `band_high` bound those of all cycles at once.
    """

    def measure(changes: np.ndarray) -> dict[tuple[str, str], np.ndarray]:
        found = {}
        for name, both in [
            ("S_E", central_width(changes)),
            ("variance_growth", np.nanvar(changes, axis=0) / cycles[:, None]),
            ("gain", np.nanmean(changes, axis=0) / cycles[:, None]),
        ]:
            forward, backward = both.T
            found[name, "forward"], found[name, "reversed"] = forward, backward
            found[name, "difference"] = forward - backward
            found[name, "relative"] = (forward - backward) / both.mean(axis=1)
        return found

    draws = [measure(changes[rng.integers(len(changes), size=len(changes))]) for _ in range(resamples)]
    tables = []
    for (quantity, sense), curve in measure(changes).items():
        own = np.array([draw[quantity, sense] for draw in draws])
        table = pd.DataFrame({"cycles": cycles, "quantity": quantity, "sense": sense, "value": curve})
        table["low"], table["high"] = np.quantile(own, [0.025, 0.975], axis=0)
        table["band_low"], table["band_high"] = whole_band(curve, own)
        tables.append(table)
    return pd.concat(tables).sort_values("cycles", kind="stable")
