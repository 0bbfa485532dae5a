"""Our estimates of the values in the paper's Appendix D, set beside the paper's own."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.verdicts import accepted_range, verdict
from hillseq.store.tables import read_table

KEY = ["case", "region", "quantity"]
"""The columns that name one fitted value."""
LAYOUT = [
    [*(("red", name) for name in ("P_s", "S", "R_s", "Q_s")), ("", "c_s_measured"), ("", "c_s_model")],
    [*(("blue", name) for name in ("P_s", "S", "R_s", "Q_s")), ("", "digitising_factor")],
]
"""The (region, quantity) of each panel, in the two rows that a figure of Appendix D gives to a case."""


def read_estimates(**paths: Path) -> pd.DataFrame:
    """Read stored estimates into one table, indexed by `KEY`. Each keyword names the case of its file."""
    frames = (
        pd.DataFrame(read_table(path, "estimates")[0]).assign(case=case) for case, path in paths.items()
    )
    return pd.concat(frames).set_index(KEY).sort_index()


def beside_paper(estimates: pd.DataFrame, judge: bool) -> pd.DataFrame:
    """Pick the values of Appendix D from `estimates`; if `judge`, add the paper's value and a verdict."""
    keys = [key for key in APPENDIX_D if key in estimates.index]
    table = estimates.loc[keys, ["value", "low", "high"]].reset_index().assign(paper=np.nan, verdict="")
    if judge:
        table["paper"] = [APPENDIX_D[key] for key in keys]
        table["verdict"] = [
            verdict(r.low, r.high, accepted_range(r.quantity, r.paper)) for r in table.itertuples()
        ]
    return table


def without_verdicts(table: pd.DataFrame) -> pd.DataFrame:
    """Blank a table's verdicts, which fixed-step sampling does not give, and add the column `meets`.

    That column says whether each criterion is met.
    """
    answers = {"agrees": "yes", "differs": "no", "inconclusive": "unclear"}
    for name in [name for name in table if name.endswith("verdict")]:
        table = table.assign(**{name: "", name.replace("verdict", "meets"): table[name].map(answers)})
    return table.assign(robust="") if "robust" in table else table
