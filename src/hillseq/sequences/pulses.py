"""From raw integrals to pulses, and their running means.

Throughout, the pulses of one trajectory are adjacent and in order, and `trajectory` says whose each is.
"""

from collections.abc import Mapping

import numpy as np

from hillseq.errors import InputError


def mean_signal(F: float, T: float) -> float:
    """⟨f⟩, from the sums of all raw integrals and of all durations."""
    if not T:
        raise InputError(
            "there are no complete pulses: every orbit escaped, or none crossed the section twice"
        )
    return F / T


def pulse_times(pulses: Mapping[str, np.ndarray], by: str = "middle") -> np.ndarray:
    """The time of each pulse's `start`, `middle` or `end`, from the columns t and T."""
    return pulses["t"] + pulses["T"] * {"start": 0, "middle": 0.5, "end": 1}[by]


def running_mean(values: np.ndarray, trajectory: np.ndarray, window: int) -> np.ndarray:
    """The mean of the `window` pulses that start at each one; NaN where the trajectory ends first."""
    means = np.convolve(values, np.ones(window) / window)[window - 1 :]
    last = np.append(trajectory[window - 1 :], [-1] * (window - 1))
    return np.where(last == trajectory, means, np.nan)


def sticky_stretches(values: np.ndarray, trajectory: np.ndarray, window: int, share: float) -> np.ndarray:
    """+1 on red stretches, -1 on blue, else 0: the windows whose mean is in the top or bottom `share`."""
    means = running_mean(values, trajectory, window)
    low, high = np.nanquantile(means, [share, 1 - share])
    votes = np.convolve((means > high).astype(float) - (means < low), np.ones(window))  # floats are quicker
    return np.sign(votes[: len(values)]).astype(int)
