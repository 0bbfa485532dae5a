"""The table of claims: those of `claims.yaml` and those of Appendix D, each with its verdict."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.verdicts import accepted_range, verdict
from hillseq.sequences.resampling import Measured

DATA_FILES = ["claims.yaml"]


def _bounds(least: float, most: float) -> str:
    if most == np.inf:
        return f"above {least:g}"
    if least == -np.inf:
        return f"below {most:g}"
    digits = 4 if most - least > 1e-3 else 10
    return f"from {least:.{digits}g} to {most:.{digits}g}"


def claims_table(measured: Measured, appendix: pd.DataFrame, judge: bool) -> pd.DataFrame:
    """`measured` answers `claims.yaml`, and `appendix` is our Appendix D. Verdicts are given if `judge`."""
    claims: dict[str, Any] = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text("utf-8"))
    measured = dict(measured)
    for row in appendix.fillna({"region": ""}).itertuples():
        words = [word for word in (row.case, row.region, row.quantity) if word]
        name, paper = "_".join(["D", *words]), APPENDIX_D[row.case, row.region, row.quantity]
        claims[name] = {
            "place": "Appendix D",
            "claim": f"{' '.join(words)} is {paper:g}",
            "paper": paper,
            "measured": row.quantity,
            "accepted": accepted_range(row.quantity, paper),
        }
        measured[name] = row.value, row.low, row.high
    rows = []
    for name, claim in claims.items():
        value, low, high = measured[name]
        rows.append(
            {
                "id": name,
                "claim": claim["claim"],
                "place": claim["place"],
                "paper": claim.get("paper"),
                "value": value,
                "low": low,
                "high": high,
                "criterion": f"{claim['measured']}: {_bounds(*claim['accepted'])}",
                "verdict": verdict(low, high, claim["accepted"]) if judge else "",
            }
        )
    return pd.DataFrame(rows)
