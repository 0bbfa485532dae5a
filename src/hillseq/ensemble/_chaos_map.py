"""Tables of the indicators of chaos: for given starts, or as a map, for a grid on the section."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from hillseq.core import Motion, OrbitCost, Status, outcome_attrs, status_names
from hillseq.ensemble._concerns import warn_of_a_duration, warn_of_energy_errors, warn_of_invalid_starts
from hillseq.ensemble._recording import trial_cost
from hillseq.ensemble._starts import Ensemble
from hillseq.errors import InputError
from hillseq.phase_space import Indicators, grid_of_starts, indicators, plane_places

_UNTRIED = 1000  # starts, below which no trial estimates the cost
_SCOUTS = 32  # orbits from all over the energy surface, which find the section's allowed parts


def measured(
    measure: Callable[[Motion, np.ndarray, float], Indicators],
    motion: Motion,
    starts: np.ndarray,
    duration: float,
    seed: int | None = None,
) -> pd.DataFrame:
    """Return the starts with their indicators, which an orbit that ended early lacks, and their status."""
    if len(starts) > _UNTRIED and 0 < duration < math.inf:
        cost = trial_cost(motion, starts, 0, duration)
        OrbitCost(pulses=0, seconds=3 * cost.seconds).check(len(starts))  # with two tangent vectors
    values, status, errors = measure(motion, starts, duration)
    warn_of_invalid_starts(motion, starts, status)
    warn_of_energy_errors(motion, status, errors)
    warn_of_a_duration(motion, starts, status, duration)
    finished, columns = (
        status == Status.FINISHED,
        dict(zip(motion.system.columns, starts.T.copy(), strict=True)),
    )
    columns |= {name: pd.Series(own, dtype="Float64").where(finished) for name, own in values.items()}
    return motion.origin(starts, seed).frame(
        columns | {"status": status_names(status)}, **outcome_attrs(status, errors)
    )


def map_of_chaos(
    motion: Motion, state: Any, energy: float | None, plane: Any, resolution: int, duration: float
) -> pd.DataFrame:
    """Return the indicators on a grid, with the plane's two variables as the first columns."""
    if not (2 <= resolution <= 2000 and 0 < duration < math.inf):
        raise InputError("the resolution must be from 2 to 2000, and the duration positive and finite")
    system, duration = motion.system, motion.whole_steps(duration)
    places, ranges = plane_places(system, plane)
    if state is not None and energy is not None:
        raise InputError("give a state or an energy, and not both")
    if state is None:
        if energy is None and motion.usual_energy is None and system._HAS_ENERGY:
            raise InputError("give the energy of the map, or a state that has it")
        bounds = plane if isinstance(plane, Mapping) and not system._HAS_ENERGY else None
        try:
            scouts = Ensemble(_SCOUTS, energy=energy, bounds=bounds, microcanonical=True).launch(motion)
        except InputError as error:
            raise InputError(f"{str(error).partition('; give bounds')[0]}; give a state instead") from None
    else:
        scouts = motion.one_state(state, "the state of a map")[None]
    starts = grid_of_starts(motion, scouts, places, ranges, resolution, duration)
    table = measured(indicators, motion, starts, duration)
    return table[list(dict.fromkeys([*table.columns[places], *table.columns]))]
