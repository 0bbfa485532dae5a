"""Runs: unbroken series of pulses with one label, such as a colour. No run spans two trajectories."""

import numpy as np

from hillseq.sequences.streams import spans_of


def runs_within(labels: np.ndarray, spans: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the first index and the length of each run of equal labels.

    Each row (first, beyond) of `spans` bounds one unbroken stretch, and no run crosses such a bound.
    """
    begins = np.ones(len(labels) + 1, bool)
    begins[1:-1] = labels[1:] != labels[:-1]
    begins[spans] = True
    bounds = np.flatnonzero(begins)
    return bounds[:-1], np.diff(bounds)


def runs_of(labels: np.ndarray, trajectory: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the first index and the length of each run of equal labels within a trajectory."""
    return runs_within(labels, spans_of(trajectory))


def run_counts(inside: np.ndarray, trajectory: np.ndarray) -> np.ndarray:
    """Count the runs of pulses for which `inside` is true, by trajectory and by length.

    Entry [i, L] is the number of runs of exactly L pulses in trajectory i. The last column is empty,
    so that the survival probability that follows from the counts ends at 0.
    """
    firsts, lengths = runs_of(inside, trajectory)
    kept = inside[firsts]
    rows, width = trajectory.max() + 1, lengths[kept].max(initial=2) + 2
    cells = trajectory[firsts[kept]] * width + lengths[kept]
    return np.bincount(cells, minlength=rows * width).reshape(rows, width)
