"""How many of a table's values each way of reading gives, and the search for the way that gives most."""

from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.reconstruction._way import Way
from hillseq.replication.verdicts import accepted_range
from hillseq.store.tables import read_table

READING = ["sampling", "areas", "pulse"]
"""What both cases must share. Only their lengths may differ."""


def read_draws(files: Iterable[Path]) -> dict[str, pd.DataFrame]:
    """Case → a row for each way and draw, with a column for each (region, quantity) in the paper's order."""
    found = {}
    for file in files:
        rows = pd.DataFrame(read_table(file, "draws")[0])
        case, index = rows.case.iloc[0], [*(field.name for field in fields(Way)), "draw"]
        values = rows.pivot(index=index, columns=["region", "quantity"], values="value")
        found[case] = values[papers_table(case).index]
    return found


def papers_table(case: str) -> pd.Series:
    return pd.Series({key[1:]: value for key, value in APPENDIX_D.items() if key[0] == case})


def inside(values: pd.DataFrame, table: pd.Series) -> pd.DataFrame:
    """Which values lie within the tolerance of the table's. An undefined one matches only another."""
    low, high = np.transpose([accepted_range(key[-1], table[key]) for key in values.columns])
    return ((low <= values) & (values <= high)) | (values.isna() & table.isna())


def score(values: pd.DataFrame, table: pd.Series, by: list[str]) -> pd.DataFrame:
    """Over the draws: the median count of values `within` the tolerance, their `mean`, and its `error`."""
    counts = inside(values, table).sum(axis=1).groupby(by)
    return counts.agg(within="median", mean="mean", error="sem", draws="size").reset_index()


def at_best_lengths(values: pd.DataFrame, table: pd.Series) -> pd.DataFrame:
    """Each reading's score in one case, at the length where its mean is largest."""
    scores = score(values, table, [*READING, "cycles"])
    return scores.loc[scores.groupby(READING)["mean"].idxmax()].set_index(READING)


def ranked(frozen: pd.DataFrame, driven: pd.DataFrame) -> pd.DataFrame:
    """The readings from best to worst, from each case's `at_best_lengths`. The mean decides: medians tie."""
    both = frozen[["within", "mean"]] + driven[["within", "mean"]]
    both = both.assign(frozen_cycles=frozen.cycles, driven_cycles=driven.cycles)
    return both.sort_values("mean", ascending=False, kind="stable")
