"""Ulam's transfer matrix, on maps whose correlations are known in closed form."""

import numpy as np
import pandas as pd
import pytest

import hillseq
from hillseq import InputError
from hillseq.extensions.transfer._held_out_test import power_law


@pytest.fixture(scope="module")
def tent():
    """The skew tent map with its peak at 0.9: the correlation of x after t steps is 0.8^t."""
    x = np.random.default_rng(0).random((4000, 60))
    for j in range(59):
        x[:, j + 1] = np.minimum(x[:, j] / 0.9, (1 - x[:, j]) / 0.1)
    return x


def tent_c_s(tau):
    return 9 - 40 * (1 - 0.8**tau) / tau


@pytest.mark.parametrize("step", [1, 3])
def test_the_tent_map_far_beyond_the_length_of_its_trajectories(tent, step):
    taus = np.array([1, 2, 10, 100, 1000])
    chain = hillseq.transfer_matrix(tent, tent, resolution=200, step=step)
    assert chain.correlation_factor(taus) == pytest.approx(tent_c_s(taus), rel=0.04)
    assert chain.matrix.sum(axis=0) == pytest.approx(1)
    assert np.sort(chain.centres[:, 0]) == pytest.approx((np.arange(200) + 0.5) / 200, abs=0.01)
    assert chain.occupation == pytest.approx(1 / 200, rel=0.01)


def test_coordinates_that_say_nothing_of_the_orbit_give_independent_pulses(tent):
    noise = np.random.default_rng(1).random(tent.shape)
    chain = hillseq.transfer_matrix(noise, tent, resolution=200, step=1)
    assert chain.correlation_factor(1000) == pytest.approx(1, abs=0.02)


def test_the_cat_map_needs_both_coordinates_and_converges():
    """The signal is g + g∘map², with g = cos 2πx uncorrelated, so C(2) = C(0)/2 and c_s tends to 2."""
    points = np.random.default_rng(0).random((20_000, 22, 2))
    for j in range(21):
        points[:, j + 1] = points[:, j] @ [[2, 1], [1, 1]] % 1
    g = np.cos(2 * np.pi * points[..., 0])
    points, signal = points[:, :-2], g[:, :-2] + g[:, 2:]

    def c_s(points, resolution):
        return hillseq.transfer_matrix(points, signal, resolution=resolution, step=1).correlation_factor(500)

    assert c_s(points, None) == pytest.approx(2, abs=0.03)
    assert c_s(points, 4) < 1.3 < c_s(points, 16) < 1.9
    assert c_s(points[..., 0], 150) < 1.1


def test_a_table_in_any_order_and_with_gaps_keeps_each_point_with_its_pulse(tent):
    count, length = tent.shape
    columns = {"trajectory": np.repeat(np.arange(count), length), "t": np.tile(np.arange(length), count)}
    table = pd.DataFrame(columns | {"T": 1.0, "F": tent.ravel(), "x": np.tan(3 * tent.ravel() - 1.5)})
    table.loc[::101, "F"], table.loc[::103, "x"] = np.nan, np.nan
    shuffled = table.sample(frac=1, random_state=0)
    by_time = table.sort_values("t", kind="stable")
    chains = [
        hillseq.transfer_matrix(["x"], shuffled, resolution=200, step=1),
        hillseq.transfer_matrix(by_time.x, by_time.F, by_time.trajectory, resolution=200, step=1),
    ]
    found = [chain.correlation_factor(100) for chain in chains]
    assert found[0] == pytest.approx(found[1]) == pytest.approx(tent_c_s(100), rel=0.04)


def test_digitised_pulses_give_the_main_estimators_correlation_factor(tent):
    measured = hillseq.fit(tent, tau=20).parameters.set_index("quantity").value["c_s_measured"]
    chain = hillseq.transfer_matrix(tent, tent, resolution=200, step=1, bins=10)
    assert chain.correlation_factor(20) == pytest.approx(measured, rel=0.04)
    assert measured < 0.85 * tent_c_s(20)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"points": np.zeros((2, 50))}, r"shape \(50,\) and the points \(2, 50\)"),
        ({"points": ["x"]}, "the pulses are no table"),
        ({"points": np.full(50, np.nan)}, "no pulse has a finite value and point"),
        ({"pulses": np.ones(50)}, "constant"),
        ({"step": 50}, "more than step = 50"),
        ({"step": 0}, "step must be"),
        ({"resolution": 2.5}, "resolution"),
        ({"bins": 2}, "bins must be"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(InputError, match=message):
        hillseq.transfer_matrix(**{"points": np.arange(50), "pulses": np.arange(50)} | changes)


@pytest.mark.parametrize("tau", [0, 2.5, [], "ten"])
def test_a_bad_tau_is_named(tau):
    with pytest.raises(InputError, match="tau must be whole numbers"):
        hillseq.transfer_matrix(np.arange(50), np.arange(50)).correlation_factor(tau)


def test_the_baseline_continues_a_power_law_and_has_no_value_for_short_runs():
    taus = np.array([1, 10, 20, 1000])
    assert power_law(np.array([[9, 2 * 10**0.7, 2 * 20**0.7, 9]]), taus)[0] == pytest.approx(2 * taus**0.7)
    assert np.isnan(power_law(np.ones((1, 2)), taus[:2])).all()
