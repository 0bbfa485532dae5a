import math

import pytest

from hillseq.models.billiard import PROTOCOLS, alpha, simulate, zero_order_heat


@pytest.mark.parametrize(("protocol", "factor"), [("cycle", 10 / 9), ("reversed", 9 / 8), ("modulation", 1)])
def test_slow_particles_gain_the_predicted_factor(protocol, factor):
    assert alpha(PROTOCOLS[protocol]) == pytest.approx(factor)
    gain = simulate(protocol, particles=20_000, cycles=1, speed=1e-3, seed=0)[-1]
    assert gain.mean() == pytest.approx(factor, abs=0.015)  # four standard errors, and the finite speed


def test_zero_order_heat():
    assert zero_order_heat(PROTOCOLS["cycle"]) == pytest.approx(2 / 3 * math.log(2) - math.log(3 / 2))
    assert zero_order_heat(PROTOCOLS["modulation"]) == pytest.approx(0)
