import math

import numpy as np
import pytest

from hillseq.billiard._particles import cycle_gain, simulate
from hillseq.billiard._theory import PROTOCOLS, alpha, zero_order_heat
from hillseq.estimators._extrapolation import slow_limit


@pytest.mark.parametrize(("protocol", "factor"), [("cycle", 10 / 9), ("reversed", 9 / 8), ("modulation", 1)])
def test_slow_particles_gain_the_predicted_factor(protocol, factor):
    assert alpha(PROTOCOLS[protocol]) == pytest.approx(factor)
    speeds = np.array([0.001, 0.002, 0.004])
    gains, errors = np.transpose(
        [cycle_gain(protocol, 15_000, speed, seed) for seed, speed in enumerate(speeds)]
    )
    limit, low, high = slow_limit(speeds, gains, errors)["limit"]
    assert limit == pytest.approx(factor, abs=0.006)  # under half of 9/8 - 10/9
    assert high - low < 9 / 8 - 10 / 9


@pytest.mark.parametrize("protocol", ["cycle", "reversed"])
def test_weighting_the_chambers_by_area_keeps_the_plain_mean_and_lessens_its_error(protocol):
    plain = simulate(protocol, particles=40_000, cycles=1, speed=0.002, seed=5)[-1]
    gain, error = cycle_gain(protocol, 40_000, 0.002, seed=6)
    assert error < (plain_error := plain.std() / 200) / 2
    assert gain == pytest.approx(plain.mean(), abs=3 * math.hypot(error, plain_error))


def test_zero_order_heat():
    assert zero_order_heat(PROTOCOLS["cycle"]) == pytest.approx(2 / 3 * math.log(2) - math.log(3 / 2))
    assert zero_order_heat(PROTOCOLS["modulation"]) == pytest.approx(0)
