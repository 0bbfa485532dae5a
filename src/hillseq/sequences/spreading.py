"""How fast sums of pulses spread."""

import numpy as np

BLOCKS = 0
"""Where the last axis of `block_moments` has the number of blocks."""


def central_width(samples: np.ndarray) -> np.ndarray:
    """The interquartile range down the first axis (S_E or S_Q), over the trajectories that are not NaN."""
    quantile = np.nanquantile if np.isnan(samples).any() else np.quantile
    low, high = quantile(samples, [0.25, 0.75], axis=0)
    return high - low


def shuffled_sums(area: np.ndarray, T: np.ndarray, times: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Q at `times`, one row per piece, once the pulses with their durations are shuffled and cut up again."""
    order = rng.permutation(len(area))
    clock, Q = np.cumsum(T[order]), np.cumsum(area[order])
    starts = np.arange(clock[0], clock[-1] - times[-1], times[-1])[:, None]
    return np.interp(starts + times, clock, Q) - np.interp(starts, clock, Q)


def block_moments(values: np.ndarray, trajectory: np.ndarray, taus: np.ndarray) -> np.ndarray:
    """[i, j, n]: Σ Qⁿ for n = 0, 1, 2 over the disjoint blocks of `taus[j]` pulses in trajectory i."""
    lengths = np.bincount(trajectory)
    starts, total = np.cumsum(lengths) - lengths, np.append(0, np.cumsum(values))
    moments = np.empty((len(lengths), len(taus), 3))
    for j, tau in enumerate(taus):
        blocks = lengths // tau
        owner = np.repeat(np.arange(len(lengths)), blocks)
        first = starts[owner] + tau * (np.arange(len(owner)) - (np.cumsum(blocks) - blocks)[owner])
        Q = total[first + tau] - total[first]
        moments[:, j] = np.column_stack([blocks, *(np.bincount(owner, q, len(lengths)) for q in (Q, Q * Q))])
    return moments


def variance(moments: np.ndarray) -> np.ndarray:
    """Var(Q) from `block_moments` summed over trajectories; NaN where there is no block."""
    count, first, second = np.moveaxis(moments, -1, 0)
    with np.errstate(invalid="ignore"):
        return second / count - (first / count) ** 2
