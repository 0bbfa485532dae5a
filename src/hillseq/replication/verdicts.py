"""Verdicts on the paper's values, each computed from our 95% interval and a tolerance."""

import math

VERDICTS = ["agrees", "differs", "inconclusive", "undefined"]
FITTED = "fitted value"
KINDS = [FITTED, "qualitative", "formula", "added value"]
"""The kinds of claim, which are never counted together."""


def accepted_range(quantity: str, paper: float) -> tuple[float, float]:
    """Return the least and the greatest value of a fitted `quantity` that agree with the `paper`'s value."""
    return {
        "P_s": (paper - 0.05, paper + 0.05),
        "S": (0.9 * paper, 1.1 * paper),
        "R_s": (min(paper / 2, paper - 0.01), max(paper * 2, paper + 0.01)),
        "Q_s": (paper / 2, paper * 2),
        "c_s_model": (0.8 * paper, 1.2 * paper),
        "c_s_measured": (paper / 1.5, paper * 1.5),
        "digitising_factor": (paper / 1.5, paper * 1.5),
    }[quantity]


def verdict(low: float, high: float, accepted: tuple[float, float]) -> str:
    """Judge a 95% interval against the `accepted` range.

    It `agrees` if it lies inside, `differs` if it lies outside, and is `inconclusive` across an edge. The
    interval of a value that does not exist is NaN, and is `undefined`.
    """
    if math.isnan(low) or math.isnan(high):
        return "undefined"
    if accepted[0] <= low and high <= accepted[1]:
        return "agrees"
    return "differs" if high < accepted[0] or low > accepted[1] else "inconclusive"
