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
REFERENCE = pd.read_csv(ROOT / "tests/data/dissipation.csv")


def agrees(row, gain, error):
    return abs(1000 * gain - row.gain) < 4 * np.hypot(1000 * error, row.standard_error)


@pytest.mark.parametrize("row", list(REFERENCE.query("g == 25").itertuples()), ids=lambda row: str(row[2:6]))
def test_the_published_gains_are_those_of_a_separate_integrator(row):
    same = "start == @row.start and rate == @row.rate and quantity == 'gain'"
    window = "first_cycle == @row.first_cycle and last_cycle == @row.last_cycle"
    (ours,) = pd.read_csv(PUBLISHED / "slow_driving.csv").query(f"{same} and {window}").itertuples()
    assert agrees(row, ours.value, (ours.high - ours.low) / 3.92)


@pytest.mark.parametrize(
    ("quantity", "cycles", "size", "error"),
    [("variance_growth", 1, -0.092, 0.015), ("S_E", 10, 0.031, 0.007)],
)
def test_the_published_effects_of_reversal_are_those_of_a_separate_integrator(quantity, cycles, size, error):
    table = pd.read_csv(PUBLISHED / "reversal.csv").query("case == 'cycle' and sense == 'relative'")
    (ours,) = table.query("quantity == @quantity and cycles == @cycles").itertuples()
    assert abs(ours.value - size) < 4 * np.hypot(error, (ours.high - ours.low) / 3.92)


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
        for c in ("value", "period", "c_s", "P", "lasting", "bound", "longer", "rate", "cycles")
        if c in table
    )
    table[1:].assign(**{value: "1e9"}).to_csv(tmp_path / name, index=False)
    gone, *moved = what_moved(PUBLISHED, tmp_path, [name])
    assert gone.endswith("in only one of the two")
    assert any("is now 1e+09" in line for line in moved)
