"""Values with their intervals as text, to no more digits than the interval supports."""

from typing import Any

import numpy as np


def with_interval(row: Any) -> str:
    """Write a row's `value`, `low` and `high` as text, such as 0.226 [0.206, 0.246]."""
    return rounded(row.value, row.low, row.high)


def rounded(value: float, low: float, high: float) -> str:
    """Write a value and its interval as text, to the first digit of the interval's half width.

    A second digit is kept if the first is 1 or 2.
    """
    if np.isnan(value):
        return "none"
    if not 0 < high - low < np.inf:
        return f"{value:.4g}" if low == high else f"{float(f'{value:.2g}'):g}"
    decimals = -int(np.floor(np.log10((high - low) / 2 / 3)))
    texts = [f"{round(number, decimals) + 0.0:.{max(decimals, 0)}f}" for number in (value, low, high)]
    return "{} [{}, {}]".format(*texts)
