"""The table of claims: those of `claims.yaml` and those of Appendix D, each with its verdict and its null."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from hillseq.estimators import DEVIATION, IQR
from hillseq.replication._words import CLOUD, LONG_RUN, in_words
from hillseq.replication.claims._cloud_widths import slope_ids
from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.verdicts import FITTED, accepted_range, verdict
from hillseq.sequences.resampling import Measured

DATA_FILES = ["claims.yaml"]

ALTERNATIVES = ["other", "variance", "other_variance"]
"""The ways in which a claim is measured again: on the other ensemble, by the variance, and both at once."""
_UNMEASURED = (np.nan,) * 3

OTHER_DATA = {
    "independent": "independent pulses",
    "clock": "pulses shuffled within their phase of the driving",
    "undriven": "an undriven cloud",
    "equal_clouds": "two clouds cut from one frozen run",
    "stationary": "each orbit's offsets from the median E in random order",
    "unmodulated": "the frozen cloud's Q in the place of E",
    "island": "a driven cloud on a regular island",
    "naive": "the naive exponential in the model's place",
    "low_energy": "the stripes of lowest energy",
    "shuffled_cells": "a shuffled landscape",
    "spread": "points spread evenly over the stripe",
    "with_swamp": "all places that are regular when frozen, the swamp included",
    "by_energy": "pulses ranked within their phase and energy",
    "other_sense": "the cycle in the other direction",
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
    for name, case in {"c_s_slope_frozen": "frozen_0", "c_s_slope_kepler": "kepler"}.items():
        paper = APPENDIX_D[case, "", "c_s_measured"]
        claims[name] |= {"paper": paper, "accepted": accepted_range("c_s_measured", paper)}
    for (case, region, quantity), paper in APPENDIX_D.items():
        measured = in_words(f"{region} {quantity}".strip())
        claims[appendix_id(case, region, quantity)] = {
            "kind": FITTED,
            "place": "Appendix D",
            "claim": f"{'At θ = 0' if case == 'frozen_0' else 'Under driving'}, {measured} is {paper:g}",
            "paper": paper,
            "measured": measured,
            "accepted": accepted_range(quantity, paper),
            "ensemble": CLOUD if case == "kepler" else LONG_RUN,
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


def _cells(
    measured: tuple[float, float, float] | None, claim: dict[str, Any], judge: bool, prefix: str = ""
) -> dict[str, Any]:
    """Return a claim's value, interval and verdict on one set of data; empty cells if it is not measured."""
    value, low, high = measured or _UNMEASURED
    word = verdict(low, high, claim["accepted"]) if judge and measured else ""
    return {f"{prefix}value": value, f"{prefix}low": low, f"{prefix}high": high, f"{prefix}verdict": word}


def _robustness(own: str, others: set[str]) -> str:
    """Say whether the `others` all repeat a verdict (yes), one has its opposite (no), or it is unresolved."""
    if not others:
        return ""
    if others == {own}:
        return "yes"
    return "no" if {"agrees", "differs"} <= others | {own} else "unresolved"


def _alternatives(
    name: str, claim: dict[str, Any], found: dict[str, Measured], judge: bool
) -> dict[str, Any]:
    """Return a claim's cells under each of the `ALTERNATIVES`, and whether its verdict is robust."""
    ensemble = claim.get("ensemble", "")
    row = {"ensemble": ensemble, "other": {CLOUD: LONG_RUN, LONG_RUN: CLOUD}.get(ensemble, "")}
    for data in ALTERNATIVES:
        row |= _cells(found.get(data, {}).get(name) if ensemble else None, claim, judge, f"{data}_")
    own = _cells(found["ours"].get(name), claim, judge)["verdict"]
    verdicts = {row[f"{data}_verdict"] for data in ALTERNATIVES} - {""}
    return row | {"robust": _robustness(own, verdicts)}


def claims_table(found: dict[str, Measured], judge: bool) -> pd.DataFrame:
    """Return `claims.csv`: each claim's value on our data, on its surrogate data, and under each alternative.

    `found` holds the measurements under `ours`, and under the names in `OTHER_DATA` and `ALTERNATIVES`.
    Verdicts are given only if `judge`.
    """
    rows = []
    for name, claim in listed_claims().items():
        row = {"id": name, "claim": claim["claim"], "place": claim["place"], "paper": claim.get("paper")}
        ours = _cells(found["ours"].get(name, _UNMEASURED), claim, judge)
        word = ours.pop("verdict")
        row |= ours | {"criterion": f"{claim['measured']}: {_bounds(*claim['accepted'])}", "verdict": word}
        row["kind"] = claim["kind"]
        for column, data in {"null": claim.get("against"), "check": claim.get("check")}.items():
            measured = found.get(data, {}).get(name, _UNMEASURED) if data else None
            row |= {column: OTHER_DATA[data] if data else ""} | _cells(measured, claim, judge, f"{column}_")
        rows.append(row | _alternatives(name, claim, found, judge))
    return pd.DataFrame(rows)


def slopes_table(found: dict[str, Measured], judge: bool) -> pd.DataFrame:
    """Return `c_s_slopes.csv`: c_s by the slopes of Fig. 4, by ensemble, width and fitted range of cycles."""
    claims, rows = listed_claims(), []
    for data, ensemble, width in [
        ("ours", CLOUD, IQR),
        ("other", LONG_RUN, IQR),
        ("variance", CLOUD, DEVIATION),
        ("other_variance", LONG_RUN, DEVIATION),
    ]:
        for key, (name, first, last) in slope_ids(found[data]).items():
            row = {"id": name, "ensemble": ensemble, "width": width, "first_cycle": first, "last_cycle": last}
            rows.append(row | _cells(found[data][key], claims[name], judge))
    return pd.DataFrame(rows)
