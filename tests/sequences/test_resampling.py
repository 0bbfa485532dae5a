"""Simultaneous bands from the bootstrap."""

import numpy as np
import pytest

from hillseq.sequences.resampling import whole_band


def test_a_band_holds_everywhere_at_once_where_pointwise_intervals_do_not():
    """A random walk of ten steps, with the config's 400 resamples."""
    rng = np.random.default_rng(0)
    curves = rng.normal(size=(1000, 10)).cumsum(axis=1)
    bands = [whole_band(curve, curve + rng.normal(size=(400, 10)).cumsum(axis=1)) for curve in curves]
    assert 0.93 < np.mean([(low * high < 0).all() for low, high in bands]) < 0.97
    assert np.mean((abs(curves) < 1.96 * np.arange(1, 11) ** 0.5).all(axis=1)) < 0.85


@pytest.mark.parametrize(("size", "resamples"), [(16, 20), (100, 100), (32, 400), (1000, 20)])
def test_a_band_holds_with_few_trajectories_or_resamples(size, resamples):
    """Of 600 true 95% bands, the share that holds has an error of 0.009."""
    rng, held = np.random.default_rng(0), []
    for _ in range(600):
        values = rng.normal(size=(size, 10))
        draws = rng.multinomial(size, np.full(size, 1 / size), resamples) @ values / size
        low, high = whole_band(values.mean(axis=0), draws, size)
        held.append((low * high < 0).all())
    assert np.mean(held) == pytest.approx(0.95, abs=0.027)
