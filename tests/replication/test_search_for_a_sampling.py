"""The search and the recovery, on made-up draws whose answers are known."""

import numpy as np
import pandas as pd
import pytest

from hillseq.replication.reconstruction._decoys import search_decoys
from hillseq.replication.reconstruction._recovery import recovery_table
from hillseq.replication.reconstruction._scores import READING, at_best_lengths, inside, papers_table, ranked

CASES = ["frozen_0", "kepler"]
EXACT, GRID = (0.0, "exact", "area"), (0.01, "summed", "area")


def table(case, wrong=0):
    """The paper's, with its last values far outside the tolerance."""
    values = papers_table(case)
    values.iloc[len(values) - wrong :] += 50
    return values


def draws(case, names, wrong_by_key):
    rows = {(*key, draw): table(case, wrong) for key, wrong in wrong_by_key.items() for draw in range(3)}
    return pd.DataFrame(rows).T.rename_axis([*names, "draw"])


def searched(case, wrong_by_key):
    return draws(case, [*READING, "cycles"], wrong_by_key)


def test_an_undefined_value_matches_only_another():
    paper = papers_table("kepler")
    lacking = paper.mask(paper.index == ("red", "Q_s"))
    values = pd.DataFrame([paper, lacking])
    assert inside(values, paper).sum(axis=1).tolist() == [11, 10]
    assert inside(values, lacking).sum(axis=1).tolist() == [10, 11]


def test_one_reading_serves_both_cases_and_only_their_lengths_differ():
    frozen = searched("frozen_0", {(*EXACT, 10): 0, (*EXACT, 50): 1, (*GRID, 10): 4, (*GRID, 50): 2})
    driven = searched("kepler", {(*EXACT, 10): 7, (*EXACT, 50): 6, (*GRID, 10): 1, (*GRID, 50): 3})
    ranking = ranked(
        *(at_best_lengths(d, papers_table(c)) for d, c in zip([frozen, driven], CASES, strict=True))
    )
    assert list(ranking.index) == [GRID, EXACT]
    assert ranking[["within", "frozen_cycles", "driven_cycles"]].to_numpy().tolist() == [
        [19, 50, 10],
        [16, 10, 50],
    ]


def test_a_decoy_is_traced_to_the_reading_that_gives_it_and_may_be_mistaken():
    ours = {case: searched(case, {(*EXACT, 10): 0, (*GRID, 10): 4}) for case in CASES}
    decoys = {case: searched(case, {(*EXACT, 10): 0, (*GRID, 10): 1}) for case in CASES}
    found = search_decoys(ours, decoys).groupby("sampling").first()
    columns = ["found_sampling", "within_true", "best_wrong", "best_exact", "best_sampled"]
    assert found[columns].to_numpy().tolist() == [[0, 22, 14, 22, 14], [0, 16, 20, 20, 16]]


@pytest.mark.parametrize(
    ("recovering", "cause"),
    [
        ("neither missed summed chosen", "the run's length and size"),
        ("missed summed chosen", "either effect"),
        ("missed chosen", "missed crossings"),
        ("summed chosen", "summed areas"),
        ("chosen", "both effects"),
        ("neither missed summed", ""),
    ],
)
def test_the_cause_is_the_least_change_that_recovers_a_value(recovering, cause):
    wrong = {(name,): int(name not in recovering) for name in ("neither", "missed", "summed", "chosen")}
    last = recovery_table({"kepler": draws("kepler", ["name"], wrong)}).iloc[-1]
    assert (last.cause, last.recovered, last.case_within) == (cause, bool(cause), 10 + bool(cause))


def test_the_papers_place_is_among_the_draws_that_have_a_value():
    values = draws("kepler", ["name"], {(name,): 0 for name in ("neither", "missed", "summed", "chosen")})
    values.loc[:, ("red", "Q_s")] = [0.1, 0.5, np.nan] * 4
    values.loc[:, ("blue", "Q_s")] = [0.26, np.nan, np.nan] * 4
    rows = recovery_table({"kepler": values}).query("quantity == 'Q_s'")
    assert rows.below_paper.tolist() == [0.5, 0]
    assert rows.recovered.tolist() == [True, False]  # most draws lack the second
