"""Our estimates set beside the paper's."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.verdicts import accepted_range, verdict
from hillseq.store.tables import read_table

KEY = ["case", "region", "quantity"]


def read_estimates(**paths: Path) -> pd.DataFrame:
    """Estimates of the cases named by the keywords, indexed by `KEY`."""
    frames = (
        pd.DataFrame(read_table(path, "estimates")[0]).assign(case=case) for case, path in paths.items()
    )
    return pd.concat(frames).set_index(KEY).sort_index()


def beside_paper(estimates: pd.DataFrame, judge: bool) -> pd.DataFrame:
    """The rows of Appendix D that `estimates` has, in the paper's order."""
    keys = [key for key in APPENDIX_D if key in estimates.index]
    table = estimates.loc[keys, ["value", "low", "high"]].reset_index().assign(paper=np.nan, verdict="")
    if judge:
        table["paper"] = [APPENDIX_D[key] for key in keys]
        table["verdict"] = [
            verdict(r.low, r.high, accepted_range(r.quantity, r.paper)) for r in table.itertuples()
        ]
    return table


def without_verdicts(table: pd.DataFrame) -> pd.DataFrame:
    """For a sampled reading, which gives none: a column `meets` says whether each criterion is met."""
    answers = {"agrees": "yes", "differs": "no", "inconclusive": "unclear"}
    for name in [name for name in table if name.endswith("verdict")]:
        table = table.assign(**{name: "", name.replace("verdict", "meets"): table[name].map(answers)})
    return table


def with_interval(row: Any) -> str:
    """A row's value and interval, for reading."""
    return rounded(row.value, row.low, row.high)


def rounded(value: float, low: float, high: float) -> str:
    """To the first digit of the interval's half width, or to its second if the first is 1 or 2."""
    if np.isnan(value):
        return "none"
    if not 0 < high - low < np.inf:
        return f"{value:.4g}" if low == high else f"{float(f'{value:.2g}'):g}"
    decimals = -int(np.floor(np.log10((high - low) / 2 / 3)))
    texts = [f"{round(number, decimals) + 0.0:.{max(decimals, 0)}f}" for number in (value, low, high)]
    return "{} [{}, {}]".format(*texts)
