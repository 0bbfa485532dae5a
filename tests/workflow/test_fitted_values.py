"""The default-size results against an independent implementation, the paper, and the published snapshot."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from hillseq.dynamics._force import pulse_values
from hillseq.estimators._analysis import analyse
from hillseq.replication._appendix_d import read_estimates
from hillseq.replication.claims._catalogue import listed_claims
from hillseq.replication.ensembles._fitting import analyse_pulses
from hillseq.sequences.spreading import central_width
from hillseq.store.ensembles import read_samples
from hillseq.store.tables import read_table

pytestmark = pytest.mark.workflow
DATA = Path(__file__).parents[1] / "data"
REFERENCE = pd.read_csv(DATA / "statistics.csv").fillna("")
RANGES = pd.read_csv(DATA / "ranges.csv", index_col="id")


def rows(query):
    found = list(REFERENCE.query(query).itertuples())
    return pytest.mark.parametrize("row", found, ids=lambda row: " ".join(row[1:5]))


@pytest.fixture(scope="module")
def claims(results):
    return pd.read_csv(results / "tables/claims.csv", index_col="id")


def test_ranking_by_energy_too_halves_the_blue_excess_as_separate_analysis_code_found(claims):
    assert claims.check_value["blue_stretches"] == pytest.approx(1.40, abs=0.1)


def pulses(results, case):
    table, made = read_table(results / f"data/{case}.pulses.parquet", "pulses", ["trajectory", "F", "T"])
    group = table["trajectory"] * 32 // made["cloud"]["size"]
    return pd.DataFrame(table | {"group": group}, copy=False), made


def assert_within_reference(value, error, row):
    """The tolerance of data/README.md."""
    assert abs(value - row.value) <= 4 * np.hypot(error, row.standard_error) + 0.01 * abs(row.value)


# The reference's driven c_s is from disjoint blocks, which is another quantity in a cloud that drifts.
@rows("pulse == 'area' and not (case == 'kepler' and quantity in ['c_s(30)', 'c_s(100)'])")
def test_fitted_values_match_the_reference(results, row):
    estimates = read_estimates(**{row.case: results / f"data/{row.case}.estimates.parquet"})
    ours = estimates.loc[row.case, row.region, row.quantity.replace("variance_ratio", "digitising_factor")]
    assert_within_reference(ours.value, ours.error, row)


@rows("case == 'kepler' and quantity in ['c_s(30)', 'c_s(100)']")
def test_the_driven_c_s_of_disjoint_blocks_matches_the_reference(results, row):
    """Each block of τ pulses is given to the estimator as a trajectory, in which it finds just one window."""
    (table, _), tau = pulses(results, row.case), int(row.quantity[4:-1])
    block = (table.groupby("trajectory").cumcount() % tau == 0).cumsum().to_numpy()
    columns = {"trajectory": block, "F": table["F"].to_numpy(), "T": table["T"].to_numpy()}
    found = analyse_pulses(columns, "area", tau=tau, curve=False).estimates
    (ours,) = (estimate for estimate in found if estimate.quantity == "c_s_measured")
    assert_within_reference(ours.value, ours.error, row)


@rows("pulse == 'height'")
def test_heights_match_the_reference(results, row):
    table = pd.read_csv(results / "tables/sensitivity.csv").set_index(
        ["variant", "case", "region", "quantity"]
    )
    ours = table.sort_index().loc["pulse_height", row.case, row.region, row.quantity]
    assert_within_reference(ours.value, (ours.high - ours.low) / 4.19, row)  # Student's t of 20 groups


@rows("quantity in ['mean_f', 'pulses_per_cycle']")
def test_the_mean_signal_and_the_rate_of_pulses_match_the_reference(results, row):
    table, made = pulses(results, row.case)
    sums = {name: np.bincount(table.group, table[name]) for name in "FT"}
    cycles = made["cloud"]["size"] / 32 * made["cloud"]["cycles"]
    values = sums["F"] / sums["T"] if row.quantity == "mean_f" else np.bincount(table.group) / cycles
    assert_within_reference(values.mean(), values.std(ddof=1) / np.sqrt(32), row)


@pytest.mark.parametrize("case", ["frozen_0", "kepler"])
def test_errors_match_the_scatter_of_independent_groups(results, case):
    """Each group is centred and binned on its own. 16 groups and a jackknife of 20 fix the ratio to 25%."""
    table, _ = pulses(results, case)
    parts = [
        analyse(
            pulse_values(part["F"].to_numpy(), part["T"].to_numpy()),
            part.trajectory.to_numpy(),
            resamples=0,
            curve=False,
        ).parameters
        for _, part in table.groupby(table.group % 16)
    ]
    scatter = pd.concat(parts).groupby(["region", "quantity"]).value.std() / np.sqrt(16)
    stated = read_estimates(**{case: results / f"data/{case}.estimates.parquet"}).loc[case].error
    quantities = ["P_s", "S", "c_s_measured", "c_s_model", "digitising_factor"]
    ratios = (stated / scatter).loc[:, quantities]
    assert len(ratios) == 7
    assert ratios.between(0.5, 2).all(), ratios


@rows("quantity in ['S_E(10 cycles)', 'S_Q(10 cycles)']")
def test_spreading_matches_the_reference(results, row):
    _, E, Q = read_samples(results / f"data/{row.case}.samples.parquet")
    final = (E if row.quantity.startswith("S_E") else Q)[:, -1]
    draws = central_width(np.random.default_rng(0).choice(final, (len(final), 100)))
    assert_within_reference(central_width(final), draws.std(), row)


def test_every_claim_is_there_once(results, claims):
    assert list(claims.index) == list(listed_claims())
    assert claims.kind.value_counts().to_dict() == {
        "qualitative": 36,
        "fitted value": 22,
        "formula": 14,
        "added value": 2,
    }
    appendix = pd.read_csv(results / "tables/appendix_d.csv")
    assert ",".join(appendix) == "case,region,quantity,value,low,high,paper,verdict"
    assert list(appendix.verdict) == list(claims.query("kind == 'fitted value'").verdict)


@pytest.mark.parametrize(
    "name", [name for name, claim in listed_claims().items() if claim["kind"] != "formula"]
)
def test_a_value_is_in_its_range(claims, name):
    least, most = RANGES.loc[name]
    assert least <= claims.value[name] <= most or np.isnan([least, claims.value[name]]).all()


def test_every_null_is_rejected_and_none_is_fixed_by_construction(claims):
    judged = claims.query("kind in ['qualitative', 'added value']")
    assert list(judged.index[judged.null_verdict != "differs"]) == []
    # No stripe of the lowest energy is chaotic, and no frozen red run is as long as the model's.
    fixed = judged.index[judged.null_low == judged.null_high]
    assert set(fixed) <= {"mixed_phase_space", "model_fits_frozen_survival"}


@pytest.mark.parametrize(
    ("name", "data", "value", "reach"),
    [
        ("driven_fastest_early", "other_", 0.80, 0.05),
        ("driven_fastest", "other_", 1.43, 0.15),
        ("driven_fastest", "variance_", 1.15, 0.06),
        ("driven_fastest", "other_variance_", 0.82, 0.04),
        ("driving_enhances_correlation", "variance_", 0.86, 0),
        ("driving_enhances_correlation", "other_variance_", 0.58, 0),
        ("stays_red_frozen", "other_", 0.87, 0),
        ("c_s_slope_frozen", "", 13.2, 0),
        ("c_s_slope_kepler", "", 20.8, 0),
        ("red_loops", "", 67 / 18, 0.1),
        ("red_loops", "other_", 87 / 18, 0.15),
    ],
)
def test_a_claim_under_an_alternative_matches_the_separate_analysis(claims, name, data, value, reach):
    ours, low, high = (claims.loc[name, data + part] for part in ("value", "low", "high"))
    assert abs(ours - value) < 4 / 1.96 * np.hypot(reach, (high - low) / 2)


def test_the_freezing_control_and_the_first_cycles_gain_match_the_separate_analysis(results):
    table = pd.read_csv(results / "tables/drive_then_freeze.csv").query("width == 'interquartile range'")
    assert list(table.value) == pytest.approx([1.15, 1.02], abs=0.15)
    E = read_samples(results / "data/kepler_from_long_run.samples.parquet", every=4).E
    assert np.mean((E[:, 1] / E[:, 0] - 1) ** 2) == pytest.approx(1.09e-3, rel=0.15)


def test_what_the_clock_and_the_convention_give_alone(claims):
    """Against the separate computations of data/README.md."""
    assert claims.check_value["stays_blue_driven"] == pytest.approx(2.09, abs=0.06)
    assert claims.check_value["backward_is_bluer"] == pytest.approx(0.0219, abs=0.002)


def test_no_verdict_has_flipped_since_the_snapshot(results, claims):
    old = pd.read_csv(results / "published/claims.csv", index_col="id").verdict
    assert list(old.index) == list(claims.index)
    assert [name for name in old.index if {old[name], claims.verdict[name]} == {"agrees", "differs"}] == []
