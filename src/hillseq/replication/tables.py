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


def with_interval(row: Any) -> str:
    """A row's value and interval, for reading."""
    if np.isnan(row.value):
        return "none"
    digits = 4 if row.high - row.low < 0.02 * abs(row.value) else 3
    return f"{row.value:.{digits}g}" + (
        f" [{row.low:.{digits}g}, {row.high:.{digits}g}]" if row.low < row.high else ""
    )
