"""The headline numbers of our own questions, picked from their tables for the report."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from hillseq.dynamics.shores import NEAR
from hillseq.replication.islands import family_names
from hillseq.replication.tables import with_interval

TITLES = {
    "islands": "The orbits that stick",
    "prediction": "The spreading, predicted from the stays near the islands",
    "models": "A model with a long-lived trap, fitted to the spreading",
    "dissipation": "Dissipation under slower driving",
    "reversal": "Cycle against reversed cycle",
    "tails": "Evaporation and long tails",
}
Rows = Iterator[tuple]
"""(case, quantity, value, low, high); the interval may be left off."""


def _islands(tables: Path) -> Rows:
    orbits, colours = pd.read_csv(tables / "islands.csv"), pd.read_csv(tables / "island_colours.csv")
    held = orbits.groupby("family").held.sum()
    red = colours.query("quantity == 'of_red' and pulse == 'area' and sample != 'short cloud'")
    for family, name in family_names(orbits).items():
        if held[family]:
            yield name, "share of the whole sea that is locked to it", held[family]
        for r in red[(red.family == name) & (red.value > 0)].itertuples():
            yield name, f"share of the red pulses: {r.sample}, {r.reading}", r.value, r.low, r.high


def _prediction(tables: Path) -> Rows:
    table = pd.read_csv(tables / "prediction.csv").query("tau >= 10")
    curves = {
        "the prediction from the stays": table[table.near == NEAR],
        "a straight line (fitted to c_s)": table[table.model == "line"],
    }
    for name, rows in curves.items():
        worst = abs(rows.ratio - 1).nlargest(1).index
        for which, chosen in [
            ("at worst", rows.loc[worst]),
            ("at the end", rows[-1:].drop(worst, errors="ignore")),
        ]:
            for r in chosen.itertuples():
                yield (
                    "frozen_0",
                    f"{name}, over the measured c_s: {which}, τ = {r.tau}",
                    r.ratio,
                    r.ratio_low,
                    r.ratio_high,
                )
    parts = pd.read_csv(tables / "driven_parts.csv")
    for r in parts.query("tau == 100 and part != 'independent'").itertuples():
        yield "kepler", f"c_s(100): {r.part}", r.c_s, r.low, r.high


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
    table = table[table.cycles.isin([1, table.cycles.max()])]
    if "band_low" in table:
        shown, how = table[table.sense == "relative"], "forward less reversed, over their mean"
        shown = shown.assign(low=shown.band_low, high=shown.band_high)
    else:  # a table of the first release
        shown, how = table[table.sense == "difference"], "forward less reversed"
    for r in shown.itertuples():
        yield r.case, f"{r.quantity} at cycle {r.cycles}: {how}", r.value, r.low, r.high


def _slow_driving(tables: Path) -> Rows:
    table = pd.read_csv(tables / "slow_driving.csv")
    late = table[table.quantity == "ratio"].iloc[0]
    cycles = f"cycles {late.first_cycle} to {late.last_cycle}"
    gains = table.query(
        "quantity == 'gain' and first_cycle == @late.first_cycle and last_cycle == @late.last_cycle"
    )
    for rows, name, unit in [
        (gains, f"gain per cycle in {cycles}, in thousandths of -E(0)", 1e-3),
        (table[table.quantity == "over_faster"], "that gain over the one at the next faster rate", 1),
        (table[table.quantity == "ratio"], "that gain over β Var/2", 1),
        (table[table.quantity == "shell_ratio"], "earlier gain over the relation for one shell", 1),
    ]:
        for r in rows.sort_values("start", kind="stable").itertuples():
            yield f"{r.start} start, rate {r.rate:g}", name, r.value / unit, r.low / unit, r.high / unit


def _billiard(tables: Path) -> Rows:
    names = {
        "limit": "relative gain per cycle in the slow limit",
        "ratio": "gain over β Var/2",
        "shell_ratio": "gain over the relation for one shell",
    }
    billiard = pd.read_csv(tables / "dissipation.csv").query("case.str.startswith('billiard')")
    for r in billiard[billiard.quantity == "limit"].itertuples():
        yield r.case, names["limit"], r.value, r.low, r.high
    modulation = billiard.query("case == 'billiard_modulation' and quantity in ['ratio', 'shell_ratio']")
    for r in modulation.sort_values(["quantity", "rate"]).itertuples():
        yield r.case, f"{names[r.quantity]}, at speed {r.rate:g}", r.value, r.low, r.high


def _half_lives(tables: Path) -> Rows:
    for r in pd.read_csv(tables / "half_lives.csv").query("cycles < inf").itertuples():
        yield f"evaporation, ε = {r.eps:g}", "cycle by which half have gone", r.cycles, r.low, r.high


def _tails(tables: Path) -> Rows:
    for r in pd.read_csv(tables / "evaporation.csv").query("cycles == cycles.max()").itertuples():
        yield f"evaporation, ε = {r.eps:g}", f"share bound after {r.cycles} cycles", r.bound, r.low, r.high
    for case, fits in pd.read_csv(tables / "tails.csv").groupby("case", sort=False):
        for r in fits.dropna().itertuples():
            yield case, f"rate of the {r.law} tail from {r.start:.3g} to {r.end:.4g}", r.rate, r.low, r.high
        if fits.rate.isna().all():
            yield case, "supported tail", np.nan


def headlines(tables: Path) -> pd.DataFrame:
    """Columns question, case, quantity, value, low and high. A folder of the first release has fewer."""
    pickers = [
        ("islands", _islands, "island_colours.csv"),
        ("prediction", _prediction, "prediction.csv"),
        ("models", _models, None),
        ("dissipation", _slow_driving, "slow_driving.csv"),
        ("dissipation", _billiard, None),
        ("reversal", _reversal, None),
        ("tails", _half_lives, "half_lives.csv"),
        ("tails", _tails, None),
    ]
    columns = ["question", "case", "quantity", "value", "low", "high"]
    rows = [
        (question, *row, np.nan, np.nan)[: len(columns)]
        for question, pick, newer in pickers
        if newer is None or (tables / newer).exists()
        for row in pick(tables)
    ]
    return pd.DataFrame(rows, columns=columns)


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
