"""The slow limit: who is trapped, who carries the gain, and the oval's jump."""

import numpy as np
import pandas as pd
import pytest

from hillseq import System
from hillseq.dynamics._starts import start_on_section
from hillseq.dynamics.cloud import Cloud
from hillseq.extensions.islands._ring import rings
from hillseq.extensions.islands._trapping import Trapped, barrier_table
from hillseq.extensions.slow_limit._one_cycle import SlowCycle, accumulated, carriers, control_rows
from hillseq.extensions.slow_limit._oval import action, jump_rows, of_equal_action, oval_and_eight
from hillseq.extensions.slow_limit._steps import rings_and_steps


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_the_oval_is_trapped_with_its_period_and_the_open_sea_is_not():
    system = System()
    found = rings(system, start_on_section(system, [0.581795, 0.583, 0.5854], 0, -22.2), 80)
    assert found.trapped.all()
    assert found.return_time[0] == pytest.approx(0.383083)
    assert found.area[2] / found.area[1] == pytest.approx(9, rel=0.1)  # three times the amplitude
    assert rings(system, Cloud(64, 1, transient=20).settle(system), 80).trapped.mean() < 0.2


def test_the_barrier_table_counts_passages_each_way(rng):
    first = np.arange(4000) % 4 == 0
    driven, frozen = (Trapped(first, first ^ (rng.random(4000) < chance), 1) for chance in (0.1, 0.3))
    table = barrier_table({"cloud": (driven, frozen)}, 100, rng).query("case == 'ratio'")
    assert ((table.low < 1 / 3) & (table.high > 1 / 3) & (table.high < 0.5)).all()


def test_the_carriers_of_a_made_up_gain(rng):
    first, last = np.arange(1000) % 10 == 0, np.arange(1000) % 5 == 1
    found = carriers(np.select([first, last], [-0.2, 0.1]), Trapped(first, last, 5), 20, rng)
    assert [values[0] for values in found["sea to trapped"].values()] == pytest.approx([0.2, 1 / 3, 0.1])
    assert found["trapped at either end"]["of_square"][0] == pytest.approx(1)
    assert [values[0] for values in found["open sea"].values()] == pytest.approx([0.2 / 9, 0.02 / 9, 2 / 9])


def test_a_gain_is_placed_where_it_arises_whatever_is_reversible(rng):
    theta = np.linspace(0, 2 * np.pi, 65)
    swing = -1.5 + 0.5 * np.cos(theta) + rng.normal(0, 0.05, (100, 1)) * np.sin(theta / 2) ** 2
    E = swing * (1 - 0.01 * (theta > 1.74 * np.pi))
    curve = accumulated(SlowCycle(System(), -1, E, 1))
    assert curve == pytest.approx((theta[:33] > 0.26 * np.pi).astype(float), abs=1e-9)


def test_the_gain_on_the_island_vanishes_faster_than_any_linear_response(study, stored, rng):
    islands = study(beyond={"slowdowns": [1, 64], "slowdown_sizes": [16, 16]}).slow_islands
    no_billiard = pd.DataFrame(columns=["protocol", "speed", "E"])
    fast, slow = control_rows([SlowCycle.read(stored(one)) for one in islands], no_billiard, 20, rng)
    assert slow[3] < fast[3] / 64**2 < 1e-6


def test_an_action_steps_by_the_frozen_chains_area_and_not_at_all_near_the_two_fixed_centres():
    _, steps = rings_and_steps(1, gs=(400, 25_000_000))
    wide, closed = (own for _, own in steps.groupby("g"))
    assert wide.resonance.tolist() == ["1", "2/3"]
    assert wide.step.tolist() == pytest.approx(wide.chain.tolist(), rel=0.1)
    assert abs(closed.step).max() < wide.step.min() / 5


def test_the_ovals_jump_is_that_of_equal_actions_and_of_a_separate_computation(rng):
    """The separate value, from data/README.md, is a jump of about -0.195 near θ = 0.88π."""
    oval, eight = oval_and_eight(System(), -22.2)
    higher, _ = oval_and_eight(System(), -22.19)
    assert (action(higher) - action(oval)) / 0.01 == pytest.approx(oval.period, rel=1e-3)
    rows = jump_rows(oval, of_equal_action(oval, eight), [4, 256], rng)
    found = {(np.nan_to_num(rate), name): value for rate, name, value, *_ in rows}
    assert found[0, "at_theta_over_pi"] == pytest.approx(0.88, abs=0.015)
    assert found[0, "jump"] == pytest.approx(-0.195, abs=0.002)
    assert found[1 / 4, "jumped"] == 0 < found[1 / 256, "jumped"]
    for name in ("jump", "period"):
        assert found[1 / 256, name] == pytest.approx(found[0, name], abs=0.001)
