"""What the models are fitted to: the runs of red and of blue, and the sums of digitised pulses."""

from typing import NamedTuple

import numpy as np

from hillseq.sequences.bins import BLUE, RED, colours_between
from hillseq.sequences.jackknife import Replicates
from hillseq.sequences.spreading import MOMENTS, window_moments
from hillseq.sequences.streams import Quantiles, numbered
from hillseq.sequences.survival import run_counts


class ColourCounts(NamedTuple):
    """`run_counts` of each colour and `window_moments` of the digitised signal, per trajectory."""

    red: np.ndarray
    blue: np.ndarray
    moments: np.ndarray

    @classmethod
    def of(
        cls, colours: np.ndarray, trajectory: np.ndarray, levels: np.ndarray, taus: np.ndarray
    ) -> "ColourCounts":
        """For trajectories that are numbered from 0."""
        red, blue = (run_counts(colours == colour, trajectory) for colour in (RED, BLUE))
        return cls(red, blue, window_moments(levels[colours], trajectory, taus))


class Totals:
    """The same over a whole sequence, with given bin edges and levels; and the variance of its pulses."""

    def __init__(self, edges: np.ndarray, levels: np.ndarray, mean: float, taus: np.ndarray) -> None:
        self.levels, self._edges, self._mean, self._taus = levels, edges, mean, taus
        self.red, self.blue, self.moments = np.zeros(0), np.zeros(0), np.zeros((len(taus), MOMENTS))
        self._count, self._squares = 0, 0.0

    def add(self, values: np.ndarray, trajectory: np.ndarray) -> None:
        colours = colours_between(self._edges, values)
        counts = ColourCounts.of(colours, numbered(trajectory), self.levels, self._taus)
        self.red, self.blue = _add(self.red, counts.red.sum(axis=0)), _add(self.blue, counts.blue.sum(axis=0))
        self.moments += counts.moments.sum(axis=0)
        self._count += len(values)
        self._squares += np.square(values - self._mean).sum()

    @property
    def pulse_variance(self) -> float:
        return self._squares / (self._count - 1)


def _add(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    width = max(len(one), len(other))
    return np.pad(one, (0, width - len(one))) + np.pad(other, (0, width - len(other)))


def replicate_totals(replicates: Replicates, bins: int, taus: np.ndarray) -> list[Totals]:
    """Of each replicate, with edges and levels of its own. The sequence is read four times in all."""
    finders = [Quantiles(np.array([1, bins - 1]) / bins) for _ in replicates.sizes]
    for replicate, values, _ in replicates:
        finders[replicate].count(values)
    for replicate, values, _ in replicates:
        finders[replicate].keep(values)
    edges = [finder.result() for finder in finders]

    counts, sums = np.zeros((2, len(edges), 3))
    for replicate, values, _ in replicates:
        colours = colours_between(edges[replicate], values)
        counts[replicate] += np.bincount(colours, minlength=3)
        sums[replicate] += np.bincount(colours, values, 3)
    means = sums.sum(axis=1) / counts.sum(axis=1)
    levels = sums / np.maximum(counts, 1) - means[:, None]

    totals = [Totals(*own, taus) for own in zip(edges, levels, means, strict=True)]
    for replicate, values, trajectory in replicates:
        totals[replicate].add(values, trajectory)
    return totals
