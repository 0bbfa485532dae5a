"""The measurements that `claims.yaml` asks for, each as a claim's id → (value, low, high).

Each function measures whatever it is given, so it serves our data and surrogate data alike.
"""

import numpy as np
import pandas as pd

from hillseq.dynamics import pulse_values
from hillseq.dynamics.system import System
from hillseq.estimators import analyse, slow_limit
from hillseq.replication.claims import _regions
from hillseq.sequences.jackknife import jackknife
from hillseq.sequences.nulls import ranks_within_phase
from hillseq.sequences.pulses import pulse_times, running_mean
from hillseq.sequences.resampling import Measured, interval, normal_interval, ratio
from hillseq.store.tables import Table


def value_of(estimates: pd.DataFrame, *key: str, times: float = 1) -> tuple[float, float, float]:
    """Return (value, low, high) of the row of `estimates` with this key, multiplied by `times`."""
    value, low, high = estimates.loc[key, ["value", "low", "high"]] * times
    return value, low, high


def stickiness(estimates: pd.DataFrame, bins: int) -> Measured:
    """Measure the claims of Figs. 8 to 10, from `estimates` indexed by (case, region, quantity)."""
    return model_fits(estimates, "model") | {
        "stays_red_frozen": value_of(estimates, "frozen_0", "red", "P_s", times=bins),
        "stays_red_driven": value_of(estimates, "kepler", "red", "P_s", times=bins),
        "stays_blue_driven": value_of(estimates, "kepler", "blue", "P_s", times=bins),
        "naive_fails_frozen_red": value_of(estimates, "frozen_0", "red", "S_over_naive"),
        "naive_fails_kepler_red": value_of(estimates, "kepler", "red", "S_over_naive"),
        "naive_fails_kepler_blue": value_of(estimates, "kepler", "blue", "S_over_naive"),
        "model_short_frozen_0": value_of(estimates, "frozen_0", "", "c_s_over_model"),
        "model_short_kepler": value_of(estimates, "kepler", "", "c_s_over_model"),
    }


def model_fits(estimates: pd.DataFrame, model: str) -> Measured:
    """Measure how well the minimal `model`, or the `naive` exponential, gives red P(τ); 1 is exact."""
    found = {}
    for claim, case in {"model_fits_survival": "kepler", "model_fits_frozen_survival": "frozen_0"}.items():
        factor, low, high = value_of(estimates, case, "red", f"{model}_misfit")
        found[claim] = 1 / factor, 1 / high, 1 / max(low, 1)
    return found


def red_stretches(pulses: Table, window: int, share: float, rng: np.random.Generator) -> Measured:
    """Measure the claim of long red stretches (Fig. 5).

    Its value is how much more often than after a shuffle the mean height of `window` pulses is in the
    shuffle's top `share`.
    """
    heights, trajectory = pulse_values(pulses["F"], pulses["T"], "height"), pulses["trajectory"]
    means, shuffled = (
        running_mean(values, trajectory, window) for values in (heights, rng.permutation(heights))
    )

    def measure(kept: np.ndarray) -> dict[str, float]:
        kept = kept & np.isfinite(means)
        return {"red_stretches": np.mean(means[kept] > np.quantile(shuffled[kept], 1 - share)) / share}

    return jackknife(measure, trajectory)


def blue_stretches(
    driven: Table, undriven: pd.DataFrame, kind: str, bins: int, by_energy: bool = False
) -> Measured:
    """Measure the claim that driving makes blue sticky (Fig. 5): the driven over the undriven blue P_s.

    The driven pulses are ranked within their phase, so that the phase alone cannot make blue repeat, and
    `by_energy` within their energy too. The `undriven` estimates are indexed by (region, quantity).
    """
    values = pulse_values(driven["F"], driven["T"], kind)
    ranks = ranks_within_phase(values, pulse_times(driven), driven["E"] if by_energy else None)
    found = analyse(ranks, driven["trajectory"], bins=bins, curve=False).parameters
    without_driving = max(value_of(undriven, "blue", "P_s"), (1 / bins,) * 3)
    P_s = value_of(found.set_index(["region", "quantity"]).sort_index(), "blue", "P_s")
    return {"blue_stretches": ratio(P_s, without_driving)}


def phase_space(
    system: System,
    stripes: pd.DataFrame,
    islands: np.ndarray,
    sea: Table,
    driven: Table,
    stretches: dict,
    resamples: int,
    rng: np.random.Generator,
) -> Measured:
    """Measure the claims of Figs. 1, 6 and 7 on where chaos, red pulses and the driven cloud lie."""
    return (
        _regions.landscape(system, stripes, resamples, rng)
        | _regions.periphery(system, islands, sea)
        | _regions.migration(system, stripes, driven, stretches, _regions.NEAR_STAR)
    )


def billiard(table: Table) -> Measured:
    """Measure the billiard's factor α per cycle at one piston speed, from its last mean energy."""
    cycles, found = table["cycles"][-1], {}
    for protocol in ("cycle", "reversed", "modulation"):
        value, low, high = np.power(
            normal_interval(table[protocol][-1], table[f"{protocol}_error"][-1]), 1 / cycles
        )
        found[f"alpha_{protocol}"] = value, low, high
    return found


def billiard_limit(table: Table) -> Measured:
    """Measure the billiard's factor α per cycle at zero piston speed, by a line through several speeds."""
    return {
        f"alpha_{protocol}": slow_limit(*rows[["speed", "alpha", "error"]].to_numpy().T)["limit"]
        for protocol, rows in pd.DataFrame(table).groupby("protocol")
    }


def direction_from(curve: np.ndarray, draws: np.ndarray) -> Measured:
    """Measure the claims of Fig. 13, from the curve of `backward_excess` and its resamples."""
    # The largest size of a noisy curve is too large, so its interval is that of a band about the whole curve.
    size, reach = np.abs(curve).max(), np.quantile(np.abs(draws - curve).max(axis=1), 0.95)
    return {
        "backward_is_bluer": (curve.mean(), *interval(list(draws.mean(axis=1)))),
        "directionality_is_weak": (size, np.maximum(size - reach, 0), size + reach),
    }
