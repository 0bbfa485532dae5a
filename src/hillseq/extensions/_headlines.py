"""The headline numbers of our own questions, picked from their tables for the report."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.extensions.dissipation._controls import billiard_headlines
from hillseq.extensions.dissipation._rate_scan import rate_headlines
from hillseq.extensions.islands._red_pulses import island_headlines
from hillseq.extensions.long_times._waiting_times import half_life_headlines, tail_headlines
from hillseq.extensions.prediction._from_trapping import prediction_headlines
from hillseq.extensions.reversal._directions import reversal_headlines
from hillseq.extensions.trap_model._model_test import model_headlines


def headlines(tables: Path) -> pd.DataFrame:
    """Return `beyond.csv`: rows of question, case, quantity, value, low and high, from a folder of tables.

    A folder that commit abe1694 wrote has fewer tables, and gives fewer rows.
    """
    pickers = [
        ("islands", island_headlines, "island_colours.csv"),
        ("prediction", prediction_headlines, "prediction.csv"),
        ("models", model_headlines, None),
        ("dissipation", rate_headlines, "slow_driving.csv"),
        ("dissipation", billiard_headlines, None),
        ("reversal", reversal_headlines, None),
        ("tails", half_life_headlines, "half_lives.csv"),
        ("tails", tail_headlines, None),
    ]
    columns = ["question", "case", "quantity", "value", "low", "high"]
    rows = [
        (question, *row, np.nan, np.nan)[: len(columns)]
        for question, pick, newer in pickers
        if newer is None or (tables / newer).exists()
        for row in pick(tables)
    ]
    return pd.DataFrame(rows, columns=columns)
