"""The limit of a gain at zero rate of driving."""

import numpy as np
import pytest

from hillseq.estimators._extrapolation import line_to_zero_rate, slow_limit

RATES = np.array([16, 8, 4, 2, 1]) / 1000


def test_kubo_scaling_is_told_from_a_plateau():
    kubo, plateau = (slow_limit(RATES, gains, np.full(5, 1e-4)) for gains in (3 * RATES, 0.1 + RATES / 100))
    assert [kubo["limit"][0], kubo["exponent"][0]] == pytest.approx([0, 1], abs=1e-6)
    assert [plateau["limit"][0], plateau["exponent"][0]] == pytest.approx([0.1, 0], abs=1e-3)


def test_the_slow_limits_interval_covers_the_truth():
    rng, errors = np.random.default_rng(0), np.full(5, 0.002)
    found = np.array(
        [slow_limit(RATES, rng.normal(0.05 + 3 * RATES, errors), errors)["limit"] for _ in range(200)]
    )
    assert 0.92 < np.mean((found[:, 1] < 0.05) & (found[:, 2] > 0.05)) < 1


def test_the_line_is_that_through_the_three_lowest_rates():
    gains = 0.1 + 3 * RATES + [5, 5, 0, 0, 0]
    (limit, _, _), slope = line_to_zero_rate(RATES, gains, np.full(5, 1e-4))
    assert [limit, slope] == pytest.approx([0.1, 3])
