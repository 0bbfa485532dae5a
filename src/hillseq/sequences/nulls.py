"""Surrogate data for a driven sequence, which lack an effect, so that a test for it must reject them."""

import numpy as np

PHASES = 64
"""The number of equal parts into which a cycle of the driving is cut."""
_ENERGIES = 32  # groups of equal count at each phase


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


def _ranks_within(values: np.ndarray, group: np.ndarray, groups: int) -> np.ndarray:
    places = np.empty(len(values))
    places[np.lexsort((values, group))] = np.arange(len(values))
    counts = np.bincount(group)
    apart = (group + np.sqrt(0.5)) / groups  # irrational, so that no two ranks tie
    return (places - (np.cumsum(counts) - counts)[group] + apart) / counts[group]


def ranks_within_phase(values: np.ndarray, t: np.ndarray, energy: np.ndarray | None = None) -> np.ndarray:
    """Return each value's rank, from 0 to 1, among the values at the same phase of the driving.

    The ranks keep the correlations between pulses, and lose their dependence on the phase. With each pulse's
    `energy`, a value is ranked only among those of its phase that have a similar energy, so the ranks lose
    their dependence on the energy too.
    """
    phase = phase_bins(t)
    if energy is None:
        return _ranks_within(values, phase, PHASES)
    level = (_ENERGIES * _ranks_within(energy, phase, PHASES)).astype(int)
    return _ranks_within(values, _ENERGIES * phase + level, _ENERGIES * PHASES)
