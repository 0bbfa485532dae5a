import numpy as np
import pytest
from numpy.testing import assert_allclose

from hillseq.errors import InputError
from hillseq.sequences.bins import equal_count_bins, fit_bins, transition_counts
from hillseq.sequences.direction import backward_excess
from hillseq.sequences.pulses import pulse_values, sticky_stretches
from hillseq.sequences.spreading import block_moments, central_width, shuffled_sums, variance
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


def test_smaller_backward_pulses_give_a_positive_excess():
    rng = np.random.default_rng(0)
    phase = rng.uniform(0, 20 * np.pi, 100_000)
    values = (rng.random(100_000) > np.where(np.sin(phase) < 0, 0.6, 0.4)) + rng.random(100_000)
    values[phase < 2 * np.pi] = 9  # an edge effect, which must not show
    excess, draws = backward_excess(values, phase, np.arange(100_000) // 500, 10, 100, rng)
    assert excess[50] == pytest.approx(0.1, abs=0.006)
    assert draws[:, 50].std() == pytest.approx(0.49 / np.sqrt(80_000), rel=0.3)
