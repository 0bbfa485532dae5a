"""The prediction from stays, on sequences whose c_s is known."""

import numpy as np
import pytest

from hillseq.models.renewal import Stays
from hillseq.sequences.spreading import correlation_factor, window_moments
from hillseq.sequences.stays import pairs_within, stay_kinds

TAUS = np.array([1, 10, 100, 1000])


def predicted(values, kind, length):
    trajectory = np.arange(len(values)) // length
    stays = Stays.of(values, kind, trajectory, 0 * trajectory, (1, kind.max() + 1, TAUS[-1] + 1))
    return Stays(*(tally[0] for tally in stays)).c_s(TAUS), trajectory


def test_pairs_and_kinds_by_hand():
    assert pairs_within(np.array([1, 3, 9, 2]), np.array([0, 0, 0, 1]), 2, 3).tolist() == [
        [13, 10, 8, 6],
        [2, 1, 0, 0],
    ]
    kinds = stay_kinds(np.array([0, 1, 2, 2, 0, 1, 1, 2]), np.array([0] * 7 + [1]))
    assert list(kinds) == [0, 2, 2, 2, 0, 1, 1, 2]


def two_state_c_s(enter, leave, noise):
    """The covariance of a two-state Markov chain falls by 1 - enter - leave at each step."""
    share, decay = enter / (enter + leave), 1 - enter - leave
    slow = share * (1 - share) / (share * (1 - share) + noise)
    return [1 + 2 * slow * sum((1 - t / tau) * decay**t for t in range(1, tau)) for tau in TAUS]


def test_a_two_state_markov_chain_has_its_closed_form():
    enter, leave, noise, t = 0.01, 0.04, 0.25, np.arange(TAUS[-1] + 1)
    share = enter / (enter + leave)
    within = np.array([(1 - share) * (1 - enter) ** t, share * (1 - leave) ** t])
    per_pulse = within, np.ones(len(t)), np.array([0, share]), share + noise
    stays = Stays(*(1e6 * tally for tally in per_pulse))
    assert stays.c_s(TAUS) == pytest.approx(two_state_c_s(enter, leave, noise), rel=1e-8)


def test_a_sample_of_that_chain_has_it_too():
    rng, enter, leave = np.random.default_rng(0), 0.01, 0.04
    lengths = rng.geometric([enter, leave], (40_000, 2)).ravel()
    kind = np.repeat(np.tile([0, 1], 40_000), lengths)
    exact = two_state_c_s(enter, leave, noise=0.25)
    assert predicted(kind + rng.normal(0, 0.5, len(kind)), kind, 5000)[0] == pytest.approx(exact, rel=0.02)


def heavy_stays(rng, count):
    """Two kinds, one with a tail that outlasts a record, between gaps without memory."""
    kinds = rng.choice([1, 2], count)
    stays = np.where(kinds == 1, np.minimum(np.ceil(3 * rng.pareto(1.2, count)), 20_000), 7).astype(int)
    return np.column_stack([0 * kinds, kinds]), np.column_stack([rng.geometric(0.1, count), stays])


def test_heavy_tailed_stays_that_records_cut_short():
    rng = np.random.default_rng(0)
    kind = np.repeat(*map(np.ravel, heavy_stays(rng, 200_000)))
    values = np.array([0, 2, -1])[kind] + rng.normal(size=len(kind))
    found, trajectory = predicted(values, kind, 2000)
    measured = correlation_factor(window_moments(values, trajectory, TAUS).sum(axis=0), TAUS)
    assert measured[-1] > 100
    assert found == pytest.approx(measured, rel=0.06)


def test_it_fails_if_the_stays_are_not_where_the_memory_is():
    rng = np.random.default_rng(0)
    kind = np.repeat(*map(np.ravel, heavy_stays(rng, 50_000)))
    values = np.array([0, 2, -1])[kind] + rng.normal(size=len(kind))
    assert predicted(values, kind[::-1], 2000)[0][-1] < 5
    assert predicted(rng.permutation(values), kind, 2000)[0] == pytest.approx(1, abs=0.01)
