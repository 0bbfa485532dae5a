"""The report's sections on our own questions."""

from typing import Any

import pandas as pd

from hillseq.replication.publishing._rounding import with_interval

TITLES = {
    "islands": "The islands that the sea sticks to",
    "prediction": "The spreading, decomposed by trapping episodes",
    "transfer": "A Markov chain between cells of the section",
    "models": "A model with a long-lived trap, fitted to the spreading",
    "dissipation": "Dissipation under slower driving",
    "slow_limit": "The slow limit",
    "capture": "Capture into an island",
    "steps": "The steps of a trapped orbit's action",
    "theory": "The slow limit, predicted from frozen orbits",
    "reversal": "Cycle against reversed cycle",
    "tails": "Evaporation and recurrence times",
}


def sections(findings: pd.DataFrame, figures: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Return each of our own questions for the report: its figure, its title and its rows of `findings`."""
    findings = findings.assign(ours=[with_interval(row) for row in findings.itertuples()])
    null = (findings.question == "reversal") & (findings.case == "kepler")
    findings.loc[null, "case"] = "control: Kepler twice"
    by_name = {figure["name"]: figure for figure in figures}
    return [
        {**by_name[f"beyond_{question}"], "title": TITLES[question], "rows": list(rows.itertuples())}
        for question, rows in findings.groupby("question", sort=False)
    ]
