"""How long a sequence stays in one region."""

import numpy as np


def run_counts(inside: np.ndarray, trajectory: np.ndarray) -> np.ndarray:
    """[i, L]: how many runs of exactly L pulses `inside` trajectory i has. No run spans two trajectories."""
    joined = inside[1:] & inside[:-1] & (trajectory[1:] == trajectory[:-1])
    first = np.flatnonzero(inside & ~np.append(False, joined))
    lengths = np.flatnonzero(inside & ~np.append(joined, False)) - first + 1
    rows, width = trajectory.max() + 1, lengths.max(initial=2) + 2
    return np.bincount(trajectory[first] * width + lengths, minlength=rows * width).reshape(rows, width)


def longer_than(counts: np.ndarray) -> np.ndarray:
    """From the number of runs of each length L, the number with L > τ."""
    return counts.sum() - np.cumsum(counts)


def survival(counts: np.ndarray) -> np.ndarray:
    """P(τ) = Σ max(L - τ, 0) / Σ L from the number of runs of each length. Its sum is the stickiness S."""
    remaining = np.cumsum(longer_than(counts)[::-1])[::-1]
    return remaining / remaining[0]
