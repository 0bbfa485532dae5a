"""Runs of one colour, against `itertools.groupby`."""

from itertools import groupby

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from hillseq.sequences._runs import run_counts, runs_of
from hillseq.sequences.bins import transition_counts
from hillseq.sequences.survival import survival
from hillseq.sequences.tallies import Totals


def test_runs_and_transitions_stop_at_a_trajectory_end():
    labels, trajectory = np.array([1, 1, 1, 1, 0, 1]), np.array([0, 0, 0, 1, 1, 1])
    assert_allclose(survival(run_counts(labels == 1, trajectory).sum(axis=0)), [1, 0.4, 0.2, 0, 0])
    assert_allclose(transition_counts(labels, trajectory, 2), [[0, 1], [1, 2]])


@given(st.lists(st.lists(st.integers(0, 2), min_size=1), min_size=1))
def test_runs_are_those_of_each_trajectory_alone(trajectories):
    labels, trajectory = (
        np.concatenate(trajectories),
        np.repeat(range(len(trajectories)), list(map(len, trajectories))),
    )
    firsts, lengths = runs_of(labels, trajectory)
    expected = [(label, len(list(run))) for own in trajectories for label, run in groupby(own)]
    assert list(zip(labels[firsts], lengths, strict=True)) == expected


def test_totals_count_no_run_outside_their_spans_and_none_across_them():
    totals = Totals(np.array([-1, 1]), np.array([-1, 0, 1]), 0.0, np.array([1]))
    totals.add(np.array([2, 2, 2, 2, 2, -2, -2, -2, -2, 2.0]), np.array([[0, 1], [1, 4], [7, 9]]))
    assert (totals.red.tolist(), totals.blue.tolist()) == ([0, 1, 0, 1, 0], [0, 0, 1, 0])
