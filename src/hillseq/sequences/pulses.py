"""The times and running means of pulses, and the sticky stretches that those means reveal.

Throughout, the pulses of one trajectory are adjacent and in order, and `trajectory` says whose each is.
"""

from collections.abc import Mapping

import numpy as np

from hillseq.errors import InputError


def mean_signal(F: float, T: float) -> float:
    """Return the signal's mean over time, ⟨f⟩ = F/T, from its total integral F and the total duration T."""
    if not T:
        raise InputError(
            "there are no complete pulses: every orbit escaped, or none crossed the section twice"
        )
    return F / T


def pulse_times(pulses: Mapping[str, np.ndarray], by: str = "middle") -> np.ndarray:
    """Return the time of each pulse's `start`, `middle` or `end`, from its start t and its duration T."""
    return pulses["t"] + pulses["T"] * {"start": 0, "middle": 0.5, "end": 1}[by]


def running_mean(values: np.ndarray, trajectory: np.ndarray, window: int) -> np.ndarray:
    """Return the mean of the `window` pulses from each pulse on; NaN where its trajectory ends first."""
    means = np.convolve(values, np.ones(window) / window)[window - 1 :]
    last = np.append(trajectory[window - 1 :], [-1] * (window - 1))
    return np.where(last == trajectory, means, np.nan)


def sticky_stretches(values: np.ndarray, trajectory: np.ndarray, window: int, share: float) -> np.ndarray:
    """Mark each pulse as in a red stretch (+1), in a blue stretch (-1), or in neither (0).

    A red stretch is a run of `window` pulses whose mean is among the top `share` of all such means, and a
    blue stretch one whose mean is among the bottom `share`.
    """
    means = running_mean(values, trajectory, window)
    low, high = np.nanquantile(means, [share, 1 - share])
    votes = np.convolve((means > high).astype(float) - (means < low), np.ones(window))  # floats are quicker
    return np.sign(votes[: len(values)]).astype(int)
