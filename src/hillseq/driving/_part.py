"""What the results of all parts of the study have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

import numpy as np
import pandas as pd

from hillseq.core import Status
from hillseq.estimators import resampled_rows
from hillseq.sequences.resampling import interval

RESAMPLES = 400
Triple = tuple[float, float, float]
"""A value, and the edges of its 95% interval."""


def resampling_weights(size: int, rng: np.random.Generator) -> np.ndarray:
    """Return how often each of so many orbits counts: once in row 0, and then in each bootstrap resample."""
    return np.array(
        [np.bincount(rows, minlength=size) for rows in resampled_rows(size, 1, RESAMPLES, rng)], float
    )


def estimate(draws: np.ndarray) -> Triple:
    """Return a quantity's value in the data, which comes first, with the interval of the other draws."""
    return float(draws[0]), *interval(draws[1:].tolist())


def with_edges(**estimates: Any) -> dict[str, Any]:
    """Spread each (value, low, high) over the columns `name`, `name_low` and `name_high`."""
    return {
        name + suffix: number
        for name, numbers in estimates.items()
        for suffix, number in zip(("", "_low", "_high"), numbers, strict=True)
    }


def triple(row: Any, name: str) -> Triple:
    """Gather the three columns that `with_edges` makes."""
    return row[name], row[f"{name}_low"], row[f"{name}_high"]


@dataclass(frozen=True, repr=False)
class Part(ABC):
    """The result of one part of the study."""

    table: pd.DataFrame
    """The measurements. Beside a column `name`, `name_low` and `name_high` bound its 95% interval."""
    attrs: dict[str, Any]
    """The system, the settings, and values that hold for the whole table."""
    details: dict[str, pd.DataFrame] = field(default_factory=dict)
    """Further tables, by name."""
    remarks: Sequence[str] = ()
    """Sentences on what is missing, and on orbits that ended early."""

    def __post_init__(self) -> None:
        self.table.attrs = self.attrs

    @abstractmethod
    def plot(self, axes: Any = None) -> Any:
        """Draw the result in a new figure, or on your own Matplotlib `axes`, and return the figure."""

    def __repr__(self) -> str:
        table = self.table.to_string(index=False, max_rows=24, max_cols=9, float_format="{:.3g}".format)
        return "\n".join([f"{type(self).__name__}:", table, *self.remarks])

    def _repr_html_(self) -> str:
        remarks = "".join(f"<p>{escape(remark)}</p>" for remark in self.remarks)
        return self.table.to_html(index=False, max_rows=24, float_format="{:.3g}".format) + remarks


def ended_early(case: str, status: np.ndarray) -> list[str]:
    """Say, in one sentence or none, that some orbits of a case ended early."""
    lost = {"escaped": np.sum(status == Status.ESCAPED), "broke down": np.sum(status > Status.ESCAPED)}
    ends = " and ".join(f"{count} {how}" for how, count in lost.items() if count)
    return [f"Of {len(status)} orbits ({case}), {ends}; the values are those of the others."] * bool(ends)
