"""Comparing freshly built tables with the published ones, cell by cell.

The published seed and config give the same sample on any machine, so then no verdict may change at all.
Another seed or size gives another sample, in which a verdict may follow its interval across an edge.
"""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from hillseq.replication.claims import listed_claims
from hillseq.replication.publishing._table_keys import ALL_KEYS, FOUND_ROWS, KEYS
from hillseq.replication.verdicts import accepted_range, verdict

_NOISE = 4 * np.sqrt(2) / 3.92  # 4 standard errors of the difference of two samples, over one's 95% interval
_FACTOR = 4  # by which a value without an interval may grow in another sample, besides its column's largest
_VALUES = ("value", "measured", "c_s", "P", "lasting", "bound", "longer", "rate", "cycles")
"""The first of these that a table has, besides its keys, is the column that `low` and `high` bound."""
_GIVEN = {"paper", "claim", "place", "criterion", "kind", "null", "check", "ensemble", "other", "trace"}
"""The columns that no sample changes."""
_IGNORED_KEYS = {"results", "shards", "article", "sweep", "beyond", "reconstruction"}  # no verdict has them


def is_published_sample(published: Path, config: Mapping[str, Any]) -> bool:
    """Whether a config has the seed, the sizes and the protocol that the snapshot's report lists."""
    report = published / "README.md"
    listed = re.findall(r"^    (\w+): (.*)$", report.read_text("utf-8") if report.exists() else "", re.M)
    known = {key: json.loads(text) for key, text in listed if key in config.keys() - _IGNORED_KEYS}
    return bool(known) and all(config[key] == value for key, value in known.items())


def _read(path: Path) -> pd.DataFrame:
    keys = ALL_KEYS[path.name]
    table = pd.read_csv(path, dtype=dict.fromkeys(keys, str))
    names = pd.Series([" ".join(row) for row in table[keys].fillna("").to_numpy()], dtype=object)
    repeats = names.groupby(names).cumcount()
    return table.drop(columns=keys).set_axis(
        [f"{name} #{n + 1}" if n else name for name, n in zip(names, repeats, strict=True)]
    )


def _intervals(table: pd.DataFrame) -> dict[str, tuple[str, str]]:
    """Map each column that has an interval, and both of its edges, to the names of the edges."""
    found = dict[str, tuple[str, str]]()
    for low in (name for name in table if name.endswith("low")):
        prefix = low.removesuffix("low")
        values = [f"{prefix}value", prefix.removesuffix("_")] if prefix else _VALUES
        edges = low, f"{prefix}high"
        found |= dict.fromkeys([*[name for name in values if name in table][:1], *edges], edges)
    return found


def _moved_numbers(old: pd.DataFrame, new: pd.DataFrame, column: str, same_sample: bool) -> pd.Series:
    """Tell which numbers of a column have moved. Their noise is read off the published interval alone."""
    before, after = old[column], pd.to_numeric(new[column], errors="coerce")
    edges = _intervals(old).get(column)
    width = old[edges[1]] - old[edges[0]] if edges else 0 * before
    noise = (_NOISE + (column in (edges or ()))) * width.fillna(0)  # an edge scatters more than its value
    may_vanish = pd.Series(False, old.index)
    if not same_sample and column not in _GIVEN:
        floor = (
            0.05 if edges else max(abs(before).max(), 5 * (before.dropna() % 1 == 0).all())
        )  # counts may be 0
        noise = noise.where(width > 0, (_FACTOR - 1) * abs(before) + floor)
        is_trap = old.index.str.contains(
            "R_s|Q_s"
        )  # its interval opens wide in a sample that does not fix it
        noise = noise.mask(is_trap & (column in (edges or ())), noise + 1)
        may_vanish |= old.index.str.contains(
            "Q_s"
        )  # it exists exactly when R_s is not 0, and R_s is compared
    apart = (before != after) & ~(abs(before - after) <= noise + 0.01 * abs(before) + 1e-6)
    apart |= np.isinf(before) & (before != after) & same_sample
    return apart & (before.notna() | after.notna()) & ~(may_vanish & (before.isna() | after.isna()))


def _follows(table: pd.DataFrame, column: str) -> pd.Series:
    """Tell which verdicts of a column are those that their own intervals give."""
    claims, prefix = listed_claims(), column.removesuffix("verdict")

    def follows(key: str, row: pd.Series) -> bool:
        claim, quantity = key.split()[0], key.split()[-1]  # a row is named by one or the other
        accepted = claims[claim]["accepted"] if claim in claims else accepted_range(quantity, row["paper"])
        return verdict(row[f"{prefix}low"], row[f"{prefix}high"], accepted) == row[column]

    return pd.Series([follows(str(key), row) for key, row in table.iterrows()], table.index, bool)


def _moved_words(old: pd.DataFrame, new: pd.DataFrame, column: str, same_sample: bool) -> pd.Series:
    """Tell which texts of a column have changed, although nothing explains that."""
    before, after = (table[column].astype(object).fillna("") for table in (old, new))
    changed = before != after
    if same_sample or column in _GIVEN:
        return changed
    if column.endswith("verdict"):
        flipped = before.isin(["agrees", "differs"]) & after.isin(["agrees", "differs"])
        return changed & (flipped | ~_follows(new[changed], column).reindex(new.index, fill_value=True))
    if column == "robust":
        verdicts = [table.filter(regex="^(other_)?(variance_)?verdict").fillna("") for table in (old, new)]
        return changed & verdicts[0].eq(verdicts[1]).all(axis=1)
    return pd.Series(False, old.index)  # what one sample happens to give, such as the best of a search


def _shown(cell: Any) -> str:
    return "blank" if pd.isna(cell) else f"{cell:.4g}" if isinstance(cell, float) else str(cell)


def _moved_in(name: str, old: pd.DataFrame, new: pd.DataFrame, same_sample: bool) -> Iterator[str]:
    if name == "beyond.csv":  # it has the rows of `beyond_dissipation` too, once that target has run
        new = new[~new.index.str.startswith("dissipation ") | new.index.isin(old.index)]
    if name in FOUND_ROWS and not same_sample:
        old, new = old.dropna(how="all"), new.dropna(how="all")
    shared = old.index.intersection(new.index)
    if same_sample or name not in FOUND_ROWS or 2 * len(shared) < len(old):
        yield from (f"{key}: in only one of the two" for key in old.index.symmetric_difference(new.index))
    if columns := old.columns.symmetric_difference(new.columns).tolist():
        yield f"the columns {', '.join(columns)}: in only one of the two"
        return
    old, new = old.loc[shared], new.loc[shared]
    numbers = [column for column in old.select_dtypes("number") if not column.endswith("verdict")]
    compare = dict.fromkeys(old, _moved_words) | dict.fromkeys(numbers, _moved_numbers)
    moved = pd.DataFrame({column: how(old, new, column, same_sample) for column, how in compare.items()})
    for key, row in moved[moved.any(axis=1)].iterrows():
        changes = (
            f"{own} {_shown(old.at[key, own])} is now {_shown(new.at[key, own])}" for own in row.index[row]
        )
        yield f"{key}: {'; '.join(changes)}"


def what_moved(
    published: Path, fresh: Path, names: Iterable[str] = KEYS, *, same_sample: bool = False
) -> list[str]:
    """Compare two folders of tables, and return a line for each row that has moved.

    A number has moved if it is off by over 4 standard errors plus 1%, as the published interval gives them.
    In the `same_sample`, a number without an interval has only the 1%, and no text may change. In another,
    it fails only if it is far off, and a verdict may follow its interval to or from “inconclusive”.
    """
    lines = []
    for name in names:
        old, new = published / name, fresh / name
        if not old.exists():
            lines.append(f"{name}: not in {published}; run the publish target")
        elif old.suffix == ".csv":
            lines += [f"{name}: {line}" for line in _moved_in(name, _read(old), _read(new), same_sample)]
        elif _same_text(old.with_suffix(".csv"), new.with_suffix(".csv")) and not _same_text(old, new):
            lines.append(f"{name}: its text has changed, although its CSV has not")
    return lines


def _same_text(one: Path, other: Path) -> bool:
    return one.exists() and one.read_text("utf-8") == other.read_text("utf-8")
