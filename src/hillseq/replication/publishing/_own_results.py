"""The report's sections on our own questions."""

from typing import Any

import pandas as pd

from hillseq.replication.publishing._rounding import with_interval

TITLES = {
    "islands": "The orbits that stick",
    "prediction": "The spreading, decomposed by the stays near the islands",
    "transfer": "A Markov chain between cells of the section",
    "models": "A model with a long-lived trap, fitted to the spreading",
    "dissipation": "Dissipation under slower driving",
    "slow_limit": "The slow limit",
    "reversal": "Cycle against reversed cycle",
    "tails": "Evaporation and long tails",
}


def sections(findings: pd.DataFrame, figures: list[dict[str, str]]) -> list[dict[str, Any]]:
    """Return each of our own questions for the report: its figure, its title and its rows of `findings`."""
    findings = findings.assign(ours=[with_interval(row) for row in findings.itertuples()])
    null = (findings.question == "reversal") & (findings.case == "kepler")
    findings.loc[null, "case"] = "null: Kepler twice"
    by_name = {figure["name"]: figure for figure in figures}
    return [
        {**by_name[f"beyond_{question}"], "title": TITLES[question], "rows": list(rows.itertuples())}
        for question, rows in findings.groupby("question", sort=False)
    ]
