"""The published snapshot: `verify` sees it move, and it agrees with independent values.

tests/extensions holds the code itself to those values, at sizes too small for some of the rows here.
"""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from hillseq.replication.publishing._contents import BEYOND_SOURCES
from hillseq.replication.publishing._snapshot import what_moved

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


@pytest.mark.parametrize("name", BEYOND_SOURCES)
def test_verify_sees_a_moved_and_a_missing_row(tmp_path, name):
    shutil.copy(PUBLISHED / name, tmp_path)
    assert what_moved(PUBLISHED, tmp_path, [name]) == []
    table = pd.read_csv(tmp_path / name, dtype=str, keep_default_na=False)
    value = next(
        c
        for c in ("value", "predicted", "period", "c_s", "P", "lasting", "bound", "longer", "rate", "cycles")
        if c in table
    )
    table[1:].assign(**{value: "1e9"}).to_csv(tmp_path / name, index=False)
    gone, *moved = what_moved(PUBLISHED, tmp_path, [name])
    assert gone.endswith("in only one of the two")
    assert any("is now 1e+09" in line for line in moved)
