"""What a part of the study asks to be simulated, and what comes back."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

Record = dict[str, np.ndarray]
"""What a run gives, with a row for each orbit: `status`, `E` and `Q` at the run's times, and `stretching`.

A column of its table of pulses is named as in `pulses F`.
"""
Records = dict[str, Record]


class Run(NamedTuple):
    """Some orbits from one phase. They are frozen if the rate is 0, and driven backward if it is negative."""

    starts: np.ndarray
    theta0: float
    rate: float = 0.0
    until: float = 0.0
    times: Sequence[float] = ()  # at which E and Q are sampled
    pulses: bool = False
    integrand: Literal["signal", "force", "none"] = "signal"  # of Q; the force is ∂H/∂θ
    chaos_test: tuple[float, list[float]] | None = None  # a `ChaosTest` for the starts


class Experiment(NamedTuple):
    """Named runs, with the `notes` that it takes to make sense of their records. JSON can hold those."""

    runs: dict[str, Run]
    notes: dict[str, Any]


class Prediction(NamedTuple):
    """An infinitely slow cycle, as frozen orbits give it. JSON can hold all of it."""

    attrs: dict[str, Any]
    moments: list[dict[str, Any]]  # a row for each direction
    branches: list[tuple[str, float, float]]  # a direction, a gain and its probability
    remarks: list[str]


class Plan(NamedTuple):
    """The experiment of each part of a study, or why it is `left_out`. `attrs` describe the starts."""

    attrs: dict[str, Any]
    experiments: dict[str, Experiment]
    left_out: dict[str, str]
    limit: Prediction | None = None


def joined(shares: Sequence[Records]) -> Records:
    """Join the records of an experiment's shares, which are given in order."""
    return {
        run: {name: np.concatenate([share[run][name] for share in shares]) for name in record}
        for run, record in shares[0].items()
    }


def pulses_in(record: Record) -> Record:
    """Return the table of a run's pulses."""
    return {name.removeprefix("pulses "): own for name, own in record.items() if name.startswith("pulses ")}
