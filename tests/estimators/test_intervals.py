"""The jackknife's intervals, on signals whose true values are known."""

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

import hillseq
from hillseq.dynamics._force import pulse_values
from hillseq.estimators._analysis import analyse
from hillseq.sequences.jackknife import Jackknife, group_ends

KEYS = [("red", "P_s"), ("red", "S"), ("blue", "P_s"), ("", "c_s_measured"), ("", "digitising_factor")]


def clustered(trajectories, rng):
    """Areas of a continuous signal whose red edge lies inside a tight cluster of values.

    Trajectories differ in how often they visit the cluster, so the edge wanders through it from sample to
    sample. Its top is visited in runs. Durations differ too, so that ⟨f⟩ matters.
    """
    length = 500
    slow = lfilter([0.6], [1, -0.8], rng.normal(size=(trajectories, length + 30)))[:, 30:]
    inside = slow + rng.normal(0, 0.4, (trajectories, 1)) > 1
    values = np.where(inside, 3 + 0.02 * slow, rng.normal(size=slow.shape)).ravel()
    T = rng.uniform(0.5, 1.5, values.shape)
    return pulse_values(-values - 40 * T, T), np.arange(len(T)) // length, T


def table(analysis):
    return pd.DataFrame(analysis.estimates).set_index(["region", "quantity"]).sort_index().loc[KEYS]


def test_intervals_cover_and_errors_match_the_scatter_with_an_edge_inside_a_cluster():
    """Of 100 true 95% intervals, fewer than 87 cover in one case in 2,000; the scatter is known to 7%."""
    rng = np.random.default_rng(0)
    truth = table(analyse(*clustered(8000, rng), tau=20, resamples=0, curve=False)).value
    found = [table(analyse(*clustered(40, rng), tau=20, curve=False)) for _ in range(100)]
    covered = sum((rows.low <= truth) & (truth <= rows.high) for rows in found)
    assert covered.min() >= 87, covered
    both = pd.concat(found).groupby(["region", "quantity"])
    ratio = np.sqrt(both.error.apply(lambda errors: np.mean(errors**2))) / both.value.std()
    assert ratio.between(0.8, 1.3).all(), ratio


def test_a_replicate_is_centred_and_binned_as_if_its_group_had_never_been():
    values, trajectory, T = clustered(10, np.random.default_rng(1))

    def without(left_out):
        kept = trajectory != left_out
        return table(
            analyse(pulse_values(-values[kept], T[kept]), trajectory[kept], tau=20, resamples=0)
        ).value

    by_hand = np.std([without(left_out) for left_out in range(10)], axis=0) * np.sqrt(9)
    assert list(table(analyse(values, trajectory, T, tau=20)).error) == pytest.approx(by_hand, rel=1e-6)


def test_the_error_of_a_mean_is_the_textbook_one():
    means = np.random.default_rng(0).normal(size=20)
    groups = Jackknife(group_ends(np.full(20, 7)))
    assert groups.error((means.sum() - means) / 19) == pytest.approx(means.std(ddof=1) / np.sqrt(20))


def test_blocks_for_the_intervals_do_not_cut_the_runs():
    values = lfilter([1], [1, -0.999], np.random.default_rng(4).standard_normal(25_000))
    ends = np.flatnonzero(np.diff(values >= np.quantile(values, 0.9), prepend=0, append=0))
    runs = np.diff(ends)[::2]
    with_intervals, without = (table(hillseq.fit(hillseq.sequence(values), resamples=n)) for n in (400, 0))
    assert with_intervals.value["red", "S"] == pytest.approx(np.sum(runs * (runs + 1) / 2) / runs.sum())
    assert list(with_intervals.value) == list(without.value)


def test_too_few_windows_give_no_c_s_and_a_reason():
    values = np.random.default_rng(0).normal(size=3000)
    values[150::20] = np.nan  # only the first stretch holds 100 pulses
    analysis = hillseq.fit(pulses := hillseq.sequence(values))
    assert table(analysis).loc[("", "c_s_measured"), ["value", "low", "high"]].isna().all()
    assert "1.2 independent windows of 100 pulses" in analysis.notes[-1]
    with pytest.raises(hillseq.InputError, match="independent windows"):
        pulses.correlation_factor(100)


def test_independent_pulses_get_no_trap_that_the_data_do_not_fix():
    """Half of such samples fit a small trap by chance."""
    found = [
        hillseq.fit(hillseq.sequence(np.random.default_rng(seed).normal(size=20_000))) for seed in range(10)
    ]
    R_s = pd.concat(analysis.parameters for analysis in found).query("quantity == 'R_s'")
    assert (R_s.value > 0).sum() >= 5
    assert ((R_s.low == 0) & (R_s.high > 0)).sum() >= 17
