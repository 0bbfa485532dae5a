"""Timestamps and durations, typed or written as text, in seconds."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa

from hillseq.sequences.arrays import as_numbers

_DATE = re.compile(r"\d{4}[-/]\d\d[-/]\d\d")
_DURATION = re.compile(r"-?(\d+ days?,? \+?)?\d+:\d\d:\d\d(\.\d+)?|-?\d+ days?")


def is_time(cell: str) -> bool:
    """Say whether a cell's text is a date or a duration."""
    return bool(_DATE.match(cell) or _DURATION.fullmatch(cell))


def typed_seconds(column: pa.Array) -> np.ndarray:
    """Convert an Arrow column to seconds: timestamps from the earliest, times of day from midnight."""
    if pa.types.is_time(column.type):
        column = column.cast(pa.time64("ns")).cast(pa.int64()).cast(pa.duration("ns"))
    return as_numbers(column.to_numpy(zero_copy_only=False), "the times")


def text_seconds(cells: pa.Array) -> np.ndarray:
    """Convert ISO 8601 timestamps, or durations such as 1:02:03.5, to seconds.

    A cell that is not of the first cell's kind gives NaN.
    """
    texts = pd.Series(cells.to_pandas())
    if _DATE.match(texts.dropna().iloc[0]):
        times = pd.to_datetime(texts, format="ISO8601", utc=True, errors="coerce")
    else:
        times = pd.to_timedelta(
            texts.where(texts.str.fullmatch(_DURATION.pattern, na=False)), errors="coerce"
        )
    return as_numbers(times, "the times")
