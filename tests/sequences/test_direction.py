"""The curve of Fig. 13, on signals with and without a direction."""

import numpy as np
import pytest

from hillseq.sequences.direction import backward_excess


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
