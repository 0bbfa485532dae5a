"""The survival probability P(τ): how long a sequence of pulses stays in one region (Sec. IV)."""

import numpy as np


def longer_than(counts: np.ndarray) -> np.ndarray:
    """Return the number of runs longer than τ, for each τ, from the `counts` of runs of each length."""
    return counts.sum() - np.cumsum(counts)


def survival(counts: np.ndarray) -> np.ndarray:
    """Return P(τ), the probability that a pulse in a region is followed by at least τ more in it.

    P(τ) = Σ max(L - τ, 0) / Σ L over the runs, of which `counts[L]` have the length L. P(1) is the staying
    probability P_s, and the sum over τ is the stickiness S.
    """
    remaining = np.cumsum(longer_than(counts)[::-1])[::-1]
    return remaining / remaining[0]
