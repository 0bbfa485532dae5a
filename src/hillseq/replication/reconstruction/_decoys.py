"""A test of the search on *decoys*: synthetic tables of Appendix D, whose true sampling is known."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import pandas as pd

from hillseq.replication.reconstruction._scores import READING, at_best_lengths, ranked


def _rankings(
    searched: dict[str, pd.DataFrame], decoys: dict[str, pd.DataFrame]
) -> Iterator[tuple[tuple, pd.DataFrame]]:
    """Yield the true sampling and the search's ranking, for each synthetic table and run length."""
    halves: dict[tuple, dict[str, list[pd.DataFrame]]] = defaultdict(lambda: defaultdict(list))
    for case, tables in decoys.items():
        for key, lengths in tables.groupby([*READING, "draw"]):
            halves[key][case] = [at_best_lengths(searched[case], table) for _, table in lengths.iterrows()]
    for (*truth, _), cases in halves.items():
        for frozen, driven in product(cases["frozen_0"], cases["kepler"]):
            yield tuple(truth), ranked(frozen, driven)


def search_decoys(searched: dict[str, pd.DataFrame], decoys: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Run the search on each synthetic table, and return its true sampling beside the one that was found.

    Other columns count the values that a sampling gives within tolerance; `best_wrong` is the count of the
    best sampling other than the true one.
    """
    rows = []
    for truth, ranking in _rankings(searched, decoys):
        is_sampled = ranking.index.get_level_values("sampling") > 0
        row = dict(zip(READING, truth, strict=True))
        row |= {f"found_{name}": value for name, value in zip(READING, ranking.index[0], strict=True)}
        best = {sampled: ranking.within[is_sampled == sampled].iloc[0] for sampled in (False, True)}
        row |= {
            "within_found": ranking.within.iloc[0],
            "within_true": ranking.within[truth],
            "best_wrong": ranking.within.drop(truth).iloc[0],
            "best_exact": best[False],
            "best_sampled": best[True],
        }
        rows.append(row)
    return pd.DataFrame(rows)
