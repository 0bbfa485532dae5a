"""The default-size results against an independent implementation, the paper, and the published snapshot."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from hillseq.replication.tables import read_estimates
from hillseq.sequences.spreading import central_width
from hillseq.store.ensembles import read_samples

pytestmark = pytest.mark.workflow
REFERENCE = pd.read_csv(Path(__file__).parents[1] / "data/statistics.csv").fillna("")

AGREES = {"agrees"}
NOT_AGAINST = {"agrees", "inconclusive"}
BORDERLINE = {"agrees", "inconclusive", "differs"}
EXPECTED = {
    ("frozen_0", "red", "P_s"): BORDERLINE,  # the reference's 0.218 is at the tolerance's edge
    ("frozen_0", "red", "R_s"): {"differs"},  # red pulses alternate, so three in a row are rare: no trap
    ("frozen_0", "red", "Q_s"): {"undefined"},  # no trap to leave
    ("frozen_0", "red", "S"): {"differs"},  # S is hardly more than 1 + P_s, for the same reason
    ("frozen_0", "blue", "P_s"): AGREES,
    ("frozen_0", "blue", "R_s"): AGREES,
    ("frozen_0", "blue", "Q_s"): {"undefined"},  # S is just below 1/(1 - P_s)
    ("frozen_0", "blue", "S"): AGREES,
    ("kepler", "red", "P_s"): NOT_AGAINST,
    ("kepler", "red", "R_s"): NOT_AGAINST,
    ("kepler", "red", "Q_s"): {"differs", "inconclusive"},  # our tail is longer than the paper's
    ("kepler", "red", "S"): {"differs", "inconclusive"},  # and adds to S, by 2 standard errors
    ("kepler", "blue", "P_s"): BORDERLINE,  # the reference's 0.1805 is at the tolerance's edge
    ("kepler", "blue", "R_s"): {"differs"},  # our blue survival is nearly exponential
    ("kepler", "blue", "Q_s"): BORDERLINE,  # so a small trap is poorly determined
    ("kepler", "blue", "S"): {"differs"},  # and adds little to S
    ("frozen_0", "", "c_s_measured"): {"differs"},  # the filled outer layer holds orbits for very long
    ("frozen_0", "", "c_s_model"): {"differs", "inconclusive"},  # no red trap; just under the edge
    ("frozen_0", "", "digitising_factor"): {"differs"},  # the two end bins carry most of the variance
    ("kepler", "", "c_s_measured"): {"differs"},  # c_s is still growing at τ = 100
    ("kepler", "", "c_s_model"): NOT_AGAINST,
    ("kepler", "", "digitising_factor"): {"differs"},  # as at θ = 0
}


def assert_within_reference(value, error, row):
    """The tolerance of data/README.md."""
    assert abs(value - row.value) <= 4 * np.hypot(error, row.standard_error) + 0.01 * abs(row.value)


@pytest.mark.parametrize(
    "row", list(REFERENCE.query("pulse == 'area'").itertuples()), ids=lambda r: " ".join(r[1:5])
)
def test_fitted_values_match_the_reference(results, row):
    estimates = read_estimates(**{row.case: results / f"data/{row.case}.estimates.parquet"})
    ours = estimates.loc[row.case, row.region, row.quantity.replace("variance_ratio", "digitising_factor")]
    assert_within_reference(ours.value, ours.error, row)


@pytest.mark.parametrize("row", list(REFERENCE[REFERENCE.quantity.str.contains("10 cycles")].itertuples()))
def test_spreading_matches_the_reference(results, row):
    _, E, Q = read_samples(results / f"data/{row.case}.samples.parquet")
    final = (E if row.quantity.startswith("S_E") else Q)[:, -1]
    draws = central_width(np.random.default_rng(0).choice(final, (len(final), 100)))
    assert_within_reference(central_width(final), draws.std(), row)


def test_what_replicates_and_what_does_not_is_reported(results):
    table = pd.read_csv(results / "tables/appendix_d.csv").fillna({"region": ""})
    assert ",".join(table) == "case,region,quantity,value,low,high,paper,verdict"
    verdicts = table.set_index(["case", "region", "quantity"]).verdict.to_dict()
    assert verdicts.keys() == EXPECTED.keys()
    assert {key: word for key, word in verdicts.items() if word not in EXPECTED[key]} == {}


def test_no_verdict_has_flipped_since_the_snapshot(results):
    old, new = (
        pd.read_csv(results / folder / "claims.csv", index_col="id").verdict
        for folder in ("published", "tables")
    )
    assert len(new) >= 35
    assert [claim for claim in new.index if {old[claim], new[claim]} == {"agrees", "differs"}] == []
