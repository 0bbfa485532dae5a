"""Surrogate data for a driven sequence, which lack an effect, so that a test for it must reject them."""

import numpy as np

PHASES = 64
"""The number of equal parts into which a cycle of the driving is cut."""


def phase_bins(t: np.ndarray) -> np.ndarray:
    """Return the part of the driving cycle, from 0 to `PHASES` - 1, in which each phase θ = t falls."""
    return np.minimum(t % (2 * np.pi) * (PHASES / (2 * np.pi)), PHASES - 1).astype(int)


def order_within_phase(t: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Return a random permutation that swaps only pulses of the same phase of the driving.

    Pulses so shuffled keep their dependence on the phase, and lose all other correlations.
    """
    phase, order = phase_bins(t), np.empty(len(t), int)
    order[np.argsort(phase, kind="stable")] = np.lexsort((rng.random(len(t)), phase))
    return order


def ranks_within_phase(values: np.ndarray, t: np.ndarray) -> np.ndarray:
    """Return each value's rank, from 0 to 1, among the values at the same phase of the driving.

    The ranks keep the correlations between pulses, and lose their dependence on the phase.
    """
    phase, places = phase_bins(t), np.empty(len(t))
    places[np.lexsort((values, phase))] = np.arange(len(t))
    counts = np.bincount(phase)
    apart = (phase + np.sqrt(0.5)) / PHASES  # irrational, so that no two ranks tie
    return (places - (np.cumsum(counts) - counts)[phase] + apart) / counts[phase]
