"""The published snapshot: it agrees with independent values.

tests/extensions holds the code itself to those values, at sizes too small for some of the rows here.
"""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).parents[2]
PUBLISHED = ROOT / "results/published"
REFERENCE = pd.read_csv(ROOT / "tests/data/slow_limit.csv")


@pytest.mark.parametrize("quantity", ["square", "mean"])
def test_the_published_slow_limit_is_that_of_a_separate_computation(quantity):
    ours = pd.read_csv(PUBLISHED / "slow_limit.csv").query("case == 'long run' and quantity == @quantity")
    assert list(round(1 / ours.rate)) == list(REFERENCE.slowdown)
    value, reach = 1000 * ours.value.to_numpy(), 500 * (ours.high - ours.low).to_numpy()
    assert (
        abs(value - REFERENCE[quantity]) < 4 / 1.96 * np.hypot(reach, REFERENCE[f"{quantity}_error"])
    ).all()


def test_the_published_transfer_matrix_is_within_a_quarter_to_a_lag_of_1000_at_five_energies():
    table = pd.read_csv(PUBLISHED / "transfer.csv").query("tau <= 1000")
    assert set(table.query("tau == 1000").energy) == {-22.2, -20, -21, -24, -26}
    assert (table.predicted / table.measured).between(0.75, 1.25).all()


@pytest.mark.parametrize(
    ("quantity", "cycles", "size", "error"),
    [("variance_growth", 1, -0.092, 0.015), ("S_E", 10, 0.031, 0.007)],
)
def test_the_published_effects_of_reversal_are_those_of_a_separate_integrator(quantity, cycles, size, error):
    table = pd.read_csv(PUBLISHED / "reversal.csv").query("case == 'cycle' and sense == 'relative'")
    (ours,) = table.query("quantity == @quantity and cycles == @cycles").itertuples()
    assert abs(ours.value - size) < 4 * np.hypot(error, (ours.high - ours.low) / 3.92)


@pytest.mark.parametrize(("case", "gain", "reach"), [("cycle", 1.77, 0.86), ("microcanonical", -0.94, 0.40)])
def test_the_published_reversal_has_the_sign_and_size_of_a_separate_computation_from_each_start(
    case, gain, reach
):
    """The separate values are for three cycles together, in thousandths of |E|."""
    table = pd.read_csv(PUBLISHED / "reversal.csv").query("quantity == 'gain' and sense == 'difference'")
    value, low, high = (
        3000 / 22.2 * table.query("case == @case and cycles == 3")[["value", "low", "high"]].squeeze()
    )
    assert low * gain > 0 < high * gain
    assert abs(value - gain) < 4 / 1.96 * np.hypot(reach, (high - low) / 2)


def test_the_published_half_life_is_that_of_a_separate_integrator():
    (ours,) = pd.read_csv(PUBLISHED / "half_lives.csv").query("eps == 0.2").itertuples()
    assert ours.low < 741 and ours.high > 627


def test_the_published_growth_per_cycle_and_range_are_those_of_separate_analysis_code():
    """Its values are in thousandths, each with half of its 95% interval."""
    table = pd.read_csv(PUBLISHED / "slow_limit.csv").dropna(subset="rate")
    for quantity, slowdown, value, reach in [
        ("growth", 1, 0.43, 0.04),
        ("growth", 16, 0.43, 0.08),
        ("growth", 256, 0.97, 0.18),
        ("growth", 1024, 0.96, 0.16),
        ("range", 1, 17.9, 1.1),
        ("range", 1024, 14.0, 1.2),
        ("correlation", 1024, -210, 65),
    ]:
        (ours,) = table[(table.quantity == quantity) & (round(1 / table.rate) == slowdown)].itertuples()
        assert abs(1000 * ours.value - value) < 4 / 1.96 * np.hypot(reach, 500 * (ours.high - ours.low))


def test_a_window_on_p_x_gives_most_of_appendix_d_without_a_time_step_as_the_article_says():
    table = pd.read_csv(PUBLISHED / "reconstruction_variations.csv").query("sampling == 0")
    assert table.within[table.name.str.contains("p_x")].max() > 11


def test_the_published_blind_predictions_are_those_that_were_committed_before_the_driven_runs():
    committed = pd.read_csv(ROOT / "tests/data/blind_predictions.csv").query("quantity == 'square'")
    table = pd.read_csv(PUBLISHED / "slow_limit_theory.csv").query("rate == 0")
    both = committed.merge(table, on=["case", "direction", "quantity"], suffixes=("_committed", ""))
    assert len(both) == 4
    assert both.value.tolist() == pytest.approx(both.value_committed.tolist(), rel=0.02)


def test_the_published_runs_of_the_coupled_well_are_those_of_a_separate_integrator():
    theirs = pd.read_csv(ROOT / "tests/data/coupled_well.csv").query("rate == rate.min()")
    table = pd.read_csv(PUBLISHED / "slow_limit_theory.csv")
    ours = table.query("case == 'coupled_well' and quantity == 'square' and rate > 1 / 2000")
    both = ours.merge(theirs, on="direction")
    value, error = 0.4**2 * both.value, 0.4**2 * (both.high - both.low) / 3.92
    assert len(both) == 2
    assert (abs(value - both.mean_square_gain) < 4 * np.hypot(error, both.square_error)).all()
