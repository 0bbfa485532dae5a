"""Values with their intervals as text, to no more digits than the interval supports."""

from typing import Any

import numpy as np


def with_interval(row: Any) -> str:
    """A row's value and interval, for reading."""
    return rounded(row.value, row.low, row.high)


def rounded(value: float, low: float, high: float) -> str:
    """To the first digit of the interval's half width, or to its second if the first is 1 or 2."""
    if np.isnan(value):
        return "none"
    if not 0 < high - low < np.inf:
        return f"{value:.4g}" if low == high else f"{float(f'{value:.2g}'):g}"
    decimals = -int(np.floor(np.log10((high - low) / 2 / 3)))
    texts = [f"{round(number, decimals) + 0.0:.{max(decimals, 0)}f}" for number in (value, low, high)]
    return "{} [{}, {}]".format(*texts)
