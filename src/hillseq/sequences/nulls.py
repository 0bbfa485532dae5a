"""Sequences without an effect, which a criterion for that effect must reject."""

import numpy as np

PHASES = 64
"""A cycle of the driving is cut into this many equal parts."""


def phase_bins(t: np.ndarray) -> np.ndarray:
    """The part of the cycle in which each time falls."""
    return np.minimum(t % (2 * np.pi) * (PHASES / (2 * np.pi)), PHASES - 1).astype(int)


def order_within_phase(t: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A shuffle that swaps only pulses of the same phase: it keeps the clock, and no memory."""
    phase, order = phase_bins(t), np.empty(len(t), int)
    order[np.argsort(phase, kind="stable")] = np.lexsort((rng.random(len(t)), phase))
    return order


def ranks_within_phase(values: np.ndarray, t: np.ndarray) -> np.ndarray:
    """Each value's rank, from 0 to 1, among those of its phase: it keeps the memory, and no clock."""
    phase, places = phase_bins(t), np.empty(len(t))
    places[np.lexsort((values, phase))] = np.arange(len(t))
    counts = np.bincount(phase)
    apart = (phase + np.sqrt(0.5)) / PHASES  # irrational, so that no two ranks tie
    return (places - (np.cumsum(counts) - counts)[phase] + apart) / counts[phase]
