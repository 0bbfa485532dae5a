"""The headline numbers of our own questions, picked from their tables for the report."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from hillseq.replication.tables import with_interval

TITLES = {
    "models": "A model with a long-lived trap, fitted to the spreading",
    "reversal": "Cycle against reversed cycle",
    "dissipation": "Dissipation",
    "tails": "Evaporation and long tails",
}
Rows = Iterator[tuple]
"""(case, quantity, value, low, high); the interval may be left off."""


def _models(tables: Path) -> Rows:
    for r in pd.read_csv(tables / "model_parameters.csv").itertuples():
        if r.quantity in ("trap_share", "trap_stay", "free_parameters"):
            yield r.case, f"memory model: {r.quantity.replace('_', ' ')}", r.value, r.low, r.high
    for r in pd.read_csv(tables / "model_comparison.csv").query("tau == 100").itertuples():
        yield r.case, f"c_s(100), {r.model}", r.c_s, r.low, r.high
    for r in pd.read_csv(tables / "model_misfit.csv").itertuples():
        fitted = " (fitted to c_s)" if r.model == "memory" else ""
        yield r.case, f"largest relative error of c_s, {r.model}{fitted}", r.c_s
        yield r.case, f"largest relative error of P(τ), {r.model}", r.P


def _reversal(tables: Path) -> Rows:
    table = pd.read_csv(tables / "reversal.csv")
    shown = (table.cycles == table.cycles.max()) & ((table.case == "cycle") | (table.sense == "difference"))
    for r in table[shown].itertuples():
        yield r.case, f"{r.quantity} over {r.cycles} cycles, {r.sense}", r.value, r.low, r.high


def _dissipation(tables: Path) -> Rows:
    names = {
        "limit": "relative gain per cycle in the slow limit",
        "exponent": "exponent of the rate in the gain",
    }
    for case, rows in pd.read_csv(tables / "dissipation.csv").groupby("case", sort=False):
        ratios = rows[rows.quantity == "ratio"].sort_values("rate")
        for r in ratios.iloc[[-1, 0]].itertuples():
            yield case, f"gain over β Var/2 at rate {r.rate:.3g}", r.value, r.low, r.high
        if case.startswith("hill"):  # its gains are a transient's, so their limit means nothing
            continue
        for r in rows[rows.quantity.isin(names)].itertuples():
            yield case, names[r.quantity], r.value, r.low, r.high


def _tails(tables: Path) -> Rows:
    for r in pd.read_csv(tables / "evaporation.csv").query("cycles == cycles.max()").itertuples():
        yield f"evaporation, ε = {r.eps:g}", f"share bound after {r.cycles} cycles", r.bound, r.low, r.high
    for case, fits in pd.read_csv(tables / "tails.csv").groupby("case", sort=False):
        for r in fits.dropna().itertuples():
            yield case, f"rate of the {r.law} tail from {r.start:.3g} to {r.end:.4g}", r.rate, r.low, r.high
        if fits.rate.isna().all():
            yield case, "supported tail", np.nan


def headlines(tables: Path) -> pd.DataFrame:
    """Columns question, case, quantity, value, low and high."""
    pickers = zip(TITLES, (_models, _reversal, _dissipation, _tails), strict=True)
    rows = [(question, *row) for question, pick in pickers for row in pick(tables)]
    return pd.DataFrame(rows, columns=["question", "case", "quantity", "value", "low", "high"])


def sections(findings: pd.DataFrame, figures: list[dict[str, str]]) -> list[dict[str, Any]]:
    """Each question's figure entry, with its title and its rows of `findings`."""
    findings = findings.assign(ours=[with_interval(row) for row in findings.itertuples()])
    null = (findings.question == "reversal") & (findings.case == "kepler")
    findings.loc[null, "case"] = "null: Kepler twice"
    by_name = {figure["name"]: figure for figure in figures}
    return [
        {**by_name[f"beyond_{question}"], "title": TITLES[question], "rows": list(rows.itertuples())}
        for question, rows in findings.groupby("question", sort=False)
    ]
