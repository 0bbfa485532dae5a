"""The main estimator, applied to a table of the Hill problem's pulses."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from hillseq.dynamics._force import pulse_values
from hillseq.estimators._analysis import Analysis, analyse


def analyse_pulses(pulses: Mapping[str, np.ndarray], kind: str, **options: Any) -> Analysis:
    """The same for one kind of pulse, from the columns trajectory, F and T. A new ⟨f⟩ changes only areas."""
    values = pulse_values(pulses["F"], pulses["T"], kind)
    return analyse(values, pulses["trajectory"], pulses["T"] if kind == "area" else None, **options)
