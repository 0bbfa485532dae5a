"""The variance and the width of sums of pulses."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from hillseq._retired.functions import block_moments, variance
from hillseq.sequences.spreading import (
    ResampledWidths,
    central_width,
    shuffled_sums,
    window_moments,
    window_variance,
)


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


def test_the_central_width_is_numpys_over_the_rows_that_are_not_nan():
    samples = np.random.default_rng(0).normal(size=(50, 3, 2))
    samples[:7, 1], samples[1:, 2, 0] = np.nan, np.nan
    assert central_width(samples) == pytest.approx(
        np.ptp(np.nanquantile(samples, [0.25, 0.75], axis=0), axis=0)
    )
    assert central_width(np.arange(5.0)) == 2
    assert np.isnan(central_width(np.full(3, np.nan)))
