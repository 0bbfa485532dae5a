"""What `claims.yaml` asks of the simulations: claim → (value, low, high)."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from hillseq.dynamics.shapes import stripe_half_width
from hillseq.dynamics.system import System
from hillseq.sequences.bins import equal_count_bins
from hillseq.sequences.direction import backward_excess
from hillseq.sequences.pulses import pulse_values, sticky_stretches
from hillseq.sequences.resampling import Measured, bootstrap, interval, normal_interval
from hillseq.sequences.spreading import central_width, shuffled_sums
from hillseq.store.tables import Table

QUARTERS = 4
"""The samples in each cycle that `spreading` takes."""


class _Widths(NamedTuple):
    early: float  # after one cycle
    late: float  # after the last


def spreading(
    times: np.ndarray,
    E: np.ndarray,
    Q: list[np.ndarray],
    frozen: Iterable[Table],
    resamples: int,
    rng: np.random.Generator,
) -> Measured:
    """`Q` holds the driven, θ = 0 and θ = π clouds at each quarter cycle; `frozen` the last two's pulses."""
    cycles = round(times[-1] / (2 * np.pi))
    ends = np.array([2 * np.pi, times[-1]])
    shuffled = [shuffled_sums(pulse_values(p["F"], p["T"]), p["T"], ends, rng) for p in frozen]

    def falls(curve: np.ndarray) -> float:
        return -np.diff(curve).clip(max=0).sum() / np.abs(np.diff(curve)).sum()

    def measure(
        both: np.ndarray, zero_Q: np.ndarray, pi_Q: np.ndarray, *shuffled_Q: np.ndarray
    ) -> dict[str, float]:
        energies, driven_Q = np.moveaxis(both, 1, 0)
        S_E, driven = central_width(energies), central_width(driven_Q)
        zero, pi, zero_shuffled, pi_shuffled = (
            _Widths(*central_width(Q)) for Q in (zero_Q, pi_Q, *shuffled_Q)
        )
        growth = driven[-1] / driven[QUARTERS]
        return {
            "energy_spreads": S_E[-1] / S_E[QUARTERS],
            "energy_width_modulated": S_E[-QUARTERS:].max() / S_E[-QUARTERS:].min(),
            "q_width_smooth": falls(driven) - falls(S_E),
            "energy_grows": np.nanmean(energies[:, -1] - energies[:, 0]) / cycles,
            "driven_fastest_early": driven[QUARTERS] / zero.early,
            "driven_fastest": driven[-1] / zero.late,
            "zero_faster_than_pi": zero.late / pi.late,
            "superdiffusive": 2 * np.log(growth) / np.log(cycles) if cycles > 1 else np.nan,
            "shuffling_lowers_zero": zero.late / zero_shuffled.late,
            "shuffling_lowers_pi": pi.late / pi_shuffled.late,
            "pi_less_correlated": pi.early / pi_shuffled.early / (zero.early / zero_shuffled.early),
        }

    driven_Q, *frozen_Q = Q
    arrays = [np.stack([E, driven_Q], axis=1), *(q[:, [QUARTERS, -1]] for q in frozen_Q), *shuffled]
    return bootstrap(measure, arrays, resamples, rng)


def stickiness(estimates: pd.DataFrame, bins: int) -> Measured:
    """`estimates` is indexed by (case, region, quantity)."""

    def scaled(*key: str, by: float = 1) -> tuple[float, float, float]:
        value, low, high = estimates.loc[key, ["value", "low", "high"]] * by
        return value, low, high

    def driven_over_frozen(*key: str) -> tuple[float, float, float]:
        a, b = estimates.loc[("kepler", *key)], estimates.loc[("frozen_0", *key)]
        return normal_interval(
            a.value / b.value, a.value / b.value * np.hypot(a.error / a.value, b.error / b.value)
        )

    return {
        "driving_enhances_correlation": driven_over_frozen("", "c_s_measured"),
        "red_stretches": scaled("frozen_0", "red", "P(2)", by=bins**2),
        "blue_stretches": driven_over_frozen("blue", "P_s"),
        "stays_red_frozen": scaled("frozen_0", "red", "P_s", by=bins),
        "stays_red_driven": scaled("kepler", "red", "P_s", by=bins),
        "stays_blue_driven": scaled("kepler", "blue", "P_s", by=bins),
        "naive_fails_frozen_red": scaled("frozen_0", "red", "S_over_naive"),
        "naive_fails_kepler_red": scaled("kepler", "red", "S_over_naive"),
        "naive_fails_kepler_blue": scaled("kepler", "blue", "S_over_naive"),
        "model_fits_survival": scaled("kepler", "red", "model_misfit"),
        "model_short_frozen_0": scaled("frozen_0", "", "c_s_over_model"),
        "model_short_kepler": scaled("kepler", "", "c_s_over_model"),
    }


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
    """`stripes` is the θ landscape as [θ, x]: 1 chaotic, 0 regular, NaN forbidden.

    `islands` are the (x, p_x) of regular orbits on the section.
    """
    x, chaos, speed = stripes.columns.to_numpy(), stripes.to_numpy(), np.sqrt(system.g)
    near_star = [np.abs(x - star) < 0.15 for star in (system.mu1, -system.mu2)]

    def landscape(rows: np.ndarray) -> dict[str, float]:
        regular = min(1 - np.nanmean(rows[:, near]) for near in near_star)
        return {"mixed_phase_space": np.nanmean(rows), "regular_near_stars": regular}

    labels, scale = equal_count_bins(pulse_values(sea["F"], sea["T"], "height")), np.array([1, 2 * speed])
    distance = KDTree(islands / scale).query(np.column_stack([sea["x"], sea["px"]]) / scale)[0]
    visible = np.abs(sea["px"]) < 2 * speed  # the band in which islands were looked for
    colours = [visible & (labels == label) for label in (labels.max(), 0)]  # red and blue
    sums = [np.bincount(sea["trajectory"], weights) for c in colours for weights in (c * distance, c)]

    def periphery(rows: np.ndarray) -> dict[str, float]:
        red, n_red, blue, n_blue = rows.sum(axis=0)
        return {"red_is_peripheral": red / n_red / (blue / n_blue)}

    stretch = sticky_stretches(
        pulse_values(driven["F"], driven["T"], "height"), driven["trajectory"], **stretches
    )
    row = np.round(driven["t"] % (2 * np.pi) / stripes.index[1]).astype(int)
    on_sea = chaos[row, np.searchsorted((x[1:] + x[:-1]) / 2, driven["x"])] == 1
    blue, grey = ((np.abs(driven["px"]) < stripe_half_width(system)) & (stretch == sign) for sign in (-1, 0))
    counts = [np.bincount(driven["trajectory"], c) for c in (blue & on_sea, blue, grey & ~on_sea, grey)]

    def migration(rows: np.ndarray) -> dict[str, float]:
        blue_on, blues, grey_off, greys = rows.sum(axis=0)
        return {"blue_in_native_sea": blue_on / blues if blues else np.nan, "swamp": grey_off / greys}

    found: Measured = {}
    for measure, rows in [
        (landscape, chaos),
        (periphery, np.transpose(sums)),
        (migration, np.transpose(counts)),
    ]:
        found |= bootstrap(measure, [rows], resamples, rng)
    return found


def billiard(table: Table) -> Measured:
    """The factor per cycle, from the last cycle's mean energy."""
    cycles, found = table["cycles"][-1], {}
    for protocol in ("cycle", "reversed", "modulation"):
        value, low, high = np.power(
            normal_interval(table[protocol][-1], table[f"{protocol}_error"][-1]), 1 / cycles
        )
        found[f"alpha_{protocol}"] = value, low, high
    return found


def direction(pulses: Table, kind: str, cycles: int, resamples: int, rng: np.random.Generator) -> Measured:
    values, middle = pulse_values(pulses["F"], pulses["T"], kind), pulses["t"] + pulses["T"] / 2
    curve, draws = backward_excess(values, middle, pulses["trajectory"], cycles, resamples, rng)
    return {
        "backward_is_bluer": (curve.mean(), *interval(list(draws.mean(axis=1)))),
        "directionality_is_weak": (np.abs(curve).max(), *interval(list(np.abs(draws).max(axis=1)))),
    }
