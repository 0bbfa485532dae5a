"""The table of claims: those of `claims.yaml` and those of Appendix D, each with its verdict and its null."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from hillseq.replication._words import words
from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.verdicts import FITTED, accepted_range, verdict
from hillseq.sequences.resampling import Measured

DATA_FILES = ["claims.yaml"]

OTHER_DATA = {
    "independent": "independent pulses",
    "clock": "pulses shuffled within the driving's phase",
    "undriven": "an undriven cloud",
    "naive": "the naive exponential in the model's place",
    "low_energy": "the stripes of lowest energy",
    "shuffled_cells": "a shuffled landscape",
    "spread": "points spread evenly over the stripe",
    "near_stars": "only the regular places within 0.15 of a star",
    "other_sense": "the cycle in the other sense",
    "barrier": "the cycle with its barrier",
    "finite_speed": "a piston of finite speed",
    "digitised": "the digitised c_s of the same two clouds",
    "by_start": "pulses assigned by their start",
}
"""The surrogate and control data that a claim's `against` and `check` may name, with their words."""


def appendix_id(case: str, region: str, quantity: str) -> str:
    """Return the claim's id for one fitted value of Appendix D, such as `D_kepler_red_P_s`."""
    return "_".join(word for word in ("D", case, region, quantity) if word)


def listed_claims() -> dict[str, dict[str, Any]]:
    """Return every claim by its id: those of `claims.yaml`, and one for each value of Appendix D."""
    by_kind = yaml.safe_load(Path(__file__).with_name("claims.yaml").read_text("utf-8"))
    claims = {name: claim | {"kind": kind} for kind, some in by_kind.items() for name, claim in some.items()}
    for (case, region, quantity), paper in APPENDIX_D.items():
        measured = words(f"{region} {quantity}".strip())
        claims[appendix_id(case, region, quantity)] = {
            "kind": FITTED,
            "place": "Appendix D",
            "claim": f"{'At θ = 0' if case == 'frozen_0' else 'Under driving'}, {measured} is {paper:g}",
            "paper": paper,
            "measured": measured,
            "accepted": accepted_range(quantity, paper),
            "against": "independent",
            "check": "clock" if case == "kepler" else None,
        }
    return claims


def _bounds(least: float, most: float) -> str:
    if most == np.inf:
        return f"above {least:g}"
    if least == -np.inf:
        return f"below {most:g}"
    digits = 5 if most - least > 1e-3 else 10
    return f"from {least:.{digits}g} to {most:.{digits}g}"


def claims_table(found: dict[str, Measured], judge: bool) -> pd.DataFrame:
    """Return `claims.csv`: each claim's value on our data and on its surrogate data.

    `found` holds the measurements under `ours` and under the names in `OTHER_DATA`. Verdicts are given only
    if `judge`.
    """

    def cells(name: str, claim: dict[str, Any], data: str | None, prefix: str = "") -> dict[str, Any]:
        value, low, high = found[data][name] if data else (np.nan,) * 3
        word = verdict(low, high, claim["accepted"]) if judge and data else ""
        return {f"{prefix}value": value, f"{prefix}low": low, f"{prefix}high": high, f"{prefix}verdict": word}

    rows = []
    for name, claim in listed_claims().items():
        row = {"id": name, "claim": claim["claim"], "place": claim["place"], "paper": claim.get("paper")}
        ours = cells(name, claim, "ours")
        word = ours.pop("verdict")
        row |= ours | {"criterion": f"{claim['measured']}: {_bounds(*claim['accepted'])}", "verdict": word}
        row["kind"] = claim["kind"]
        for column, data in {"null": claim.get("against"), "check": claim.get("check")}.items():
            row |= {column: OTHER_DATA[data] if data else ""} | cells(name, claim, data, f"{column}_")
        rows.append(row)
    return pd.DataFrame(rows)
