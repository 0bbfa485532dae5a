"""One long sequence of pulses, cut into pieces of equal duration that stand for a cloud (Sec. III)."""

import numpy as np


def sums_in_pieces(area: np.ndarray, T: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Return Q(t), the sum of the pulses, at `times` within each piece; a row for each piece.

    The pulses have these areas and the durations T. A piece lasts until the last of the times.
    """
    clock, Q = np.cumsum(T), np.cumsum(area)
    starts = np.arange(clock[0], clock[-1] - times[-1], times[-1])[:, None]
    return np.interp(starts + times, clock, Q) - np.interp(starts, clock, Q)
