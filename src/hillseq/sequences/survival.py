"""How long a sequence stays in one region."""

import numpy as np


def longer_than(counts: np.ndarray) -> np.ndarray:
    """From the number of runs of each length L, the number with L > τ."""
    return counts.sum() - np.cumsum(counts)


def survival(counts: np.ndarray) -> np.ndarray:
    """P(τ) = Σ max(L - τ, 0) / Σ L from the number of runs of each length. Its sum is the stickiness S."""
    remaining = np.cumsum(longer_than(counts)[::-1])[::-1]
    return remaining / remaining[0]
