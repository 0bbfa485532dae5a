"""Surrogate data for a driven signal."""

import numpy as np
import pytest

from hillseq.sequences.nulls import order_within_phase, ranks_within_phase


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
