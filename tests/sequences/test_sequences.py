import numpy as np
import pytest
from numpy.testing import assert_allclose

from hillseq.errors import InputError
from hillseq.sequences.bins import equal_count_bins, fit_bins, transition_counts
from hillseq.sequences.direction import backward_excess
from hillseq.sequences.nulls import order_within_phase, ranks_within_phase
from hillseq.sequences.pulses import pulse_values, sticky_stretches
from hillseq.sequences.spreading import (
    ResampledWidths,
    block_moments,
    central_width,
    shuffled_sums,
    variance,
    window_moments,
    window_variance,
)
from hillseq.sequences.streams import MAX_GROUPS, Tally, in_memory, quantiles
from hillseq.sequences.survival import run_counts, survival


def test_pulses_are_centred_and_flipped():
    F, T = np.array([-1.0, -5.0]), np.array([1.0, 2.0])
    assert_allclose(pulse_values(F, T), [-1, 1])
    assert_allclose(pulse_values(F, T, "height"), [-1, 0.5])


def test_digitising_keeps_three_levels():
    values = np.arange(8.0)
    bins = fit_bins(in_memory(values, np.zeros(8)), 4)
    assert_allclose(bins.levels[bins.colours(values)], [-3, -3, 0, 0, 0, 0, 3, 3])


@pytest.mark.parametrize(("offset", "scale"), [(0, 1), (-1e9, 1), (0, 1e-200), (0, 1e200)])
def test_streamed_quantiles_are_numpys(offset, scale):
    values, shares = offset + scale * np.random.default_rng(0).standard_cauchy(5001), np.linspace(0, 1, 14)
    found = quantiles(lambda: [(piece, None) for piece in np.array_split(values, 7)], shares)
    assert_allclose(found, np.quantile(values, shares), rtol=1e-14)


def test_a_tally_pools_neighbours_and_grows_wider():
    tally = Tally(2 * MAX_GROUPS)
    tally.add(np.ones((3, 1)))
    tally.add(np.ones((2 * MAX_GROUPS - 3, 2)))
    assert tally.rows.tolist() == [[2, 0], [2, 1]] + [[2, 2]] * (MAX_GROUPS - 2)


def test_ties_are_refused():
    with pytest.raises(InputError, match="equal"):
        equal_count_bins(np.ones(100))


def test_runs_and_transitions_stop_at_a_trajectory_end():
    labels, trajectory = np.array([1, 1, 1, 1, 0, 1]), np.array([0, 0, 0, 1, 1, 1])
    assert_allclose(survival(run_counts(labels == 1, trajectory).sum(axis=0)), [1, 0.4, 0.2, 0, 0])
    assert_allclose(transition_counts(labels, trajectory, 2), [[0, 1], [1, 2]])


def test_a_striped_stretch_is_found():
    values = np.zeros(100)
    values[40:44] = [3, 1, 3, 1]
    assert np.flatnonzero(sticky_stretches(values, np.zeros(100, int), 4, 0.005) == 1).tolist() == [
        40,
        41,
        42,
        43,
    ]


def test_block_variance_of_a_moving_average_signal():
    """Unit-variance pulses with neighbour correlation 1/2 have Var(Q) = 2τ - 1."""
    noise, taus = np.random.default_rng(0).normal(size=400_001), np.array([1, 5, 20])
    moments = block_moments((noise[1:] + noise[:-1]) / np.sqrt(2), np.arange(400_000) // 1003, taus)
    assert_allclose(variance(moments.sum(axis=0)), 2 * taus - 1, rtol=0.04)


def test_shuffled_pulses_spread_like_a_random_walk():
    rng, times = np.random.default_rng(0), np.array([16.0, 64.0])
    sums = shuffled_sums(np.sort(rng.normal(size=400_000)), np.ones(400_000), times, rng)
    assert_allclose(central_width(sums), 1.349 * np.sqrt(times), rtol=0.06)


def test_resampled_widths_are_numpys_with_ties_and_escapes():
    rng = np.random.default_rng(0)
    samples = rng.normal(size=(50, 4)).round(1)
    samples[:10, 2] = samples[:30, 3] = np.nan
    widths = ResampledWidths(samples)
    for rows in rng.integers(50, size=(20, 50)):
        low, high = np.nanquantile(samples[rows], [0.25, 0.75], axis=0)
        assert_allclose(widths(rows), high - low)
    assert np.isnan(widths(np.arange(30))).tolist() == [False, False, False, True]


def test_smaller_backward_pulses_give_a_positive_excess():
    rng = np.random.default_rng(0)
    phase = rng.uniform(0, 20 * np.pi, 100_000)
    values = (rng.random(100_000) > np.where(np.sin(phase) < 0, 0.6, 0.4)) + rng.random(100_000)
    values[phase < 2 * np.pi] = 9  # an edge effect, which must not show
    excess, draws = backward_excess(values, phase, np.arange(100_000) // 500, 10, 100, rng)
    assert excess[50] == pytest.approx(0.1, abs=0.006)
    assert draws[:, 50].std() == pytest.approx(0.49 / np.sqrt(80_000), rel=0.3)


def test_a_steady_drift_is_no_directionality():
    """Over whole cycles the backward halves come later, and this drift would give a curve of 0.02."""
    rng = np.random.default_rng(0)
    phase = rng.uniform(0, 20 * np.pi, 400_000)
    values = rng.normal(size=len(phase)) + 0.04 * phase + np.cos(phase)
    excess, draws = backward_excess(values, phase, np.arange(len(phase)) // 500, 10, 100, rng)
    assert abs(excess.mean()) < 3 * draws.mean(axis=1).std() < 0.002


def test_sliding_windows_equal_a_direct_sum_and_count_every_record_by_its_length():
    rng, lengths, tau = np.random.default_rng(0), [3, 5, 6, 12, 40], 5
    records = [rng.normal(size=n) for n in lengths]
    moments = window_moments(np.concatenate(records), np.repeat(np.arange(5), lengths), np.array([1, tau]))
    assert not moments[0, 1].any()
    for record, found in zip(records[1:], moments[1:, 1], strict=True):
        Q, n = np.convolve(record, np.ones(tau), "valid"), len(record)
        cover = np.convolve(np.full(len(Q), n / len(Q)), np.ones(tau))
        assert_allclose(found, [n, n * Q.mean(), n * np.mean(Q**2), cover @ cover / tau])


def test_the_variance_of_few_windows_is_unbiased():
    """Without the correction for the estimated mean, this would be 0.89."""
    values = np.random.default_rng(0).normal(size=4_000_000)
    moments = window_moments(values, np.arange(len(values)) // 1000, np.array([100]))
    assert window_variance(moments).mean() / 100 == pytest.approx(1, abs=0.025)


def test_the_variance_has_no_jump_where_long_records_would_hold_a_second_block():
    rng = np.random.default_rng(0)
    trajectory = np.repeat(np.arange(4000), rng.integers(170, 215, 4000))
    place = np.arange(len(trajectory)) - np.searchsorted(trajectory, trajectory)
    values, taus = rng.normal(size=len(place)) + place / 200, np.arange(80, 111, 5)  # late pulses are larger
    sliding = window_variance(window_moments(values, trajectory, taus).sum(axis=0)) / taus
    disjoint = variance(block_moments(values, trajectory, taus).sum(axis=0)) / taus
    assert np.abs(np.diff(np.log(sliding))).max() < 0.06 < 0.3 < np.abs(np.diff(np.log(disjoint))).max()


def test_the_clock_and_the_memory_can_each_be_taken_out():
    rng = np.random.default_rng(0)
    t, noise = np.cumsum(rng.uniform(0.2, 0.4, 200_000)), rng.normal(size=200_001)
    values = 2 * np.cos(t) + (noise[1:] + noise[:-1]) / np.sqrt(2)  # the noise has neighbour correlation 1/2

    def neighbours(x):
        return np.corrcoef(x[1:], x[:-1])[0, 1]

    assert len(set(ranks_within_phase(values[:200], t[:200]))) == 200
    shuffled = values[order_within_phase(t, rng)]
    assert (shuffled - 2 * np.cos(t)).var() == pytest.approx(1, abs=0.02)
    assert neighbours(shuffled - 2 * np.cos(t)) == pytest.approx(0, abs=0.01)
    assert neighbours(ranks_within_phase(values, t)) == pytest.approx(6 / np.pi * np.arcsin(0.25), abs=0.01)
    assert neighbours(ranks_within_phase(shuffled, t)) == pytest.approx(0, abs=0.01)
