import numpy as np
import pytest

from hillseq.sequences.tails import absences, fit_tail, half_life, local_exponents, log_times, survival_draws

TIMES = log_times(1, 1000)


def renewals(draw, end=2000):
    """200 records of a fixed length, in which every event but the last, which marks the end, is at home."""
    rng = np.random.default_rng(0)
    records = [np.append((t := np.cumsum(draw(rng, 2000)))[t < end], end) for _ in range(200)]
    t = np.concatenate(records)
    counts = absences(t, t < end, np.repeat(np.arange(200), list(map(len, records))), TIMES)
    return counts, survival_draws(counts, 200, rng)


def test_a_power_law_is_measured_without_bias_from_the_records_end():
    counts, draws = renewals(lambda rng, n: 1 + rng.pareto(0.8, n))
    assert np.divide(*counts.sum(axis=0).T) == pytest.approx(TIMES**-0.8, rel=0.2)
    tail = fit_tail(TIMES, counts, draws, "power")
    assert tail.low < 0.8 < tail.high < tail.low + 0.05
    assert fit_tail(TIMES, counts, draws, "exponential") is None


def test_an_exponential_gets_its_rate_and_no_power_law():
    counts, draws = renewals(lambda rng, n: rng.exponential(20, n))
    assert fit_tail(TIMES, counts, draws, "exponential").rate == pytest.approx(0.05, rel=0.02)
    assert fit_tail(TIMES, counts, draws, "power") is None


def test_nothing_is_fitted_where_nothing_ends():
    counts = np.ones((100, len(TIMES), 2))
    assert fit_tail(TIMES, counts, survival_draws(counts, 20, np.random.default_rng(0)), "power") is None


def test_a_half_lifes_interval_covers_that_of_an_exponential_and_is_open_if_the_record_is_short():
    rng, steps = np.random.default_rng(0), np.arange(1000)
    found = np.array([half_life(steps < rng.exponential(300, (64, 1))) for _ in range(300)])
    assert np.median(found[:, 0]) == pytest.approx(300 * np.log(2), rel=0.05)
    assert 0.93 < np.mean((found[:, 1] <= 208) & (found[:, 2] >= 208)) < 0.995
    assert half_life(steps[:10] < rng.exponential(300, (64, 1))) == (np.inf,) * 3


def test_the_local_exponent_of_a_power_law():
    times = log_times(1, 100)
    found = local_exponents(times, times**-1.5, np.array([times**-1.4, times**-1.6]))
    assert found[1:] == pytest.approx(np.tile([1.5, 1.405, 1.595], (10, 1)))
