"""Released functions that hillseq no longer calls still compute what they did."""

import numpy as np
import pandas as pd
import pytest
from hillseq.models.dissipation import two_senses
from hillseq.replication.measurements import direction
from hillseq.sequences.loops import digitise, given
from hillseq.signals.pulses import Columns, table_pulses
from hillseq.signals.tables import read_table
from numpy.testing import assert_allclose

from hillseq.sequences.sequence import from_table
from hillseq.sequences.spreading import block_moments, variance


def test_block_variance_of_a_moving_average_signal():
    """Unit-variance pulses with neighbour correlation 1/2 have Var(Q) = 2τ - 1."""
    noise, taus = np.random.default_rng(0).normal(size=400_001), np.array([1, 5, 20])
    moments = block_moments((noise[1:] + noise[:-1]) / np.sqrt(2), np.arange(400_000) // 1003, taus)
    assert_allclose(variance(moments.sum(axis=0)), 2 * taus - 1, rtol=0.04)


def test_two_senses_gives_the_difference_of_two_shifts():
    rng = np.random.default_rng(0)
    start = rng.normal(size=100)
    found = two_senses(start, start[:, None] + [[4, 1]] + rng.normal(0, 1e-6, (100, 2)), 2, 20, rng)
    assert [found[f"gain {name}"][0] for name in ("forward", "reversed", "difference")] == pytest.approx(
        [2, 0.5, 1.5]
    )


def test_direction_finds_backward_pulses_that_are_all_the_smaller():
    t = np.linspace(0, 20 * np.pi, 20_000)
    F = np.random.default_rng(0).random(len(t)) + (np.sin(t) < 0)  # a larger F is a smaller pulse
    pulses = {"trajectory": np.arange(len(t)) % 20, "t": t, "T": np.full(len(t), 1e-3), "F": F}
    found = direction(pulses, "area", 10, 20, np.random.default_rng(0), "start")
    assert found["directionality_is_weak"][0] == pytest.approx(0.5, abs=0.01)
    assert found["backward_is_bluer"][0] == pytest.approx(0.25, abs=0.01)


def test_digitise_writes_levels_and_counts_runs():
    values, levels, runs = given([-2, -2, 0, 3, 3, 3]), np.empty(6), np.zeros((8, 3), np.int64)
    colouring = given([-1, 1]), given([-5, 0, 5]), 0.0
    assert digitise(values, values, 0.0, given([[0, 6]], np.int64), *colouring, levels, runs) == (35, 3)
    assert levels.tolist() == [-5, -5, 0, 5, 5, 5]
    assert np.argwhere(runs[1:]).tolist() == [[1, 0], [2, 2]]


def test_a_table_of_pulses_keeps_the_hill_problems_sign(tmp_path):
    table = pd.DataFrame({"trajectory": 0, "t": [0, 1, 2], "T": 1, "F": [1, 2, 6]})
    table.to_csv(tmp_path / "pulses.csv", index=False)
    assert from_table(table).values.tolist() == [2, 1, -3]
    assert table_pulses(read_table(tmp_path / "pulses.csv"), Columns()).values.tolist() == [2, 1, -3]


def test_state_from_reads_four_numbers():
    from hillseq.commands.options import state_from

    assert state_from("-0.2,0,0,7") == [-0.2, 0, 0, 7]
    with pytest.raises(Exception, match="needs four numbers"):
        state_from("1,2")
