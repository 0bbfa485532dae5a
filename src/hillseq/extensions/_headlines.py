"""The headline numbers of our own questions, picked from their tables for the report."""

from collections.abc import Collection
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.extensions.dissipation import billiard_headlines, rate_headlines
from hillseq.extensions.islands import barrier_headlines, island_headlines
from hillseq.extensions.long_times import half_life_headlines, tail_headlines
from hillseq.extensions.prediction import prediction_headlines
from hillseq.extensions.reversal import reversal_headlines
from hillseq.extensions.slow_limit import capture_headlines, limit_headlines, step_headlines, theory_headlines
from hillseq.extensions.transfer import transfer_headlines
from hillseq.extensions.trap_model import model_headlines


def headlines(tables: Path, names: Collection[str] | None = None) -> pd.DataFrame:
    """Return `beyond.csv`: rows of question, case, quantity, value, low and high, from a folder of tables.

    The tables with these `names` are used, or else all that are there. A missing one gives no rows.
    """
    pickers = [
        ("islands", island_headlines, "island_colours.csv"),
        ("islands", barrier_headlines, "barrier.csv"),
        ("transfer", transfer_headlines, "transfer.csv"),
        ("prediction", prediction_headlines, "prediction.csv"),
        ("models", model_headlines, "model_parameters.csv"),
        ("slow_limit", limit_headlines, "slow_limit.csv"),
        ("capture", capture_headlines, "slow_limit.csv"),
        ("steps", step_headlines, "action_steps.csv"),
        ("theory", theory_headlines, "slow_limit_theory.csv"),
        ("dissipation", rate_headlines, "slow_driving.csv"),
        ("dissipation", billiard_headlines, "dissipation.csv"),
        ("reversal", reversal_headlines, "reversal.csv"),
        ("tails", half_life_headlines, "half_lives.csv"),
        ("tails", tail_headlines, "tails.csv"),
    ]
    names = {table.name for table in tables.iterdir()} if names is None else names
    columns = ["question", "case", "quantity", "value", "low", "high"]
    rows = [
        (question, *row, np.nan, np.nan)[: len(columns)]
        for question, pick, table in pickers
        if table in names
        for row in pick(tables)
    ]
    return pd.DataFrame(rows, columns=columns)
