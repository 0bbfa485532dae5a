"""Jackknife errors: leave out one group of pulses at a time, and repeat everything, the binning too."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hillseq.sequences.resampling import Measured

GROUPS = 20
FEWEST_GROUPS = 8
_PART = 1 << 15


class Piece(NamedTuple):
    """Some whole trajectories of a sequence of pulses.

    If `durations` are given, the values are areas about the signal's mean over time, and can be centred anew.
    """

    values: np.ndarray
    trajectory: np.ndarray
    durations: np.ndarray | None = None


Pieces = Callable[[], Iterable[tuple]]
"""A function that yields a whole sequence as one `Piece` after another, anew at each call."""


def group_ends(lengths: np.ndarray, least: int = 1) -> np.ndarray:
    """Divide trajectories of these lengths into the jackknife's groups.

    Returns the number of pulses up to the end of each group. Groups hold whole trajectories. If those are too
    few, or one holds over a quarter of the pulses, the groups are equal blocks instead, of `least` pulses or
    more where that leaves enough blocks.
    """
    total = int(lengths.sum())
    if len(lengths) >= FEWEST_GROUPS and lengths.max() <= total / 4:
        count = min(GROUPS, len(lengths))
        return np.cumsum(lengths)[np.arange(1, count + 1) * len(lengths) // count - 1]
    count = int(np.clip(total // least, FEWEST_GROUPS, GROUPS))
    return np.arange(1, count + 1) * total // count


class Jackknife:
    """A delete-one-group jackknife, whose groups end after these numbers of pulses.

    A *replicate* is the data without one of the groups.
    """

    def __init__(self, ends: np.ndarray) -> None:
        self.ends, self.sizes = ends, np.diff(ends, prepend=0)

    def parts(self, first: int, count: int) -> Iterator[tuple[int, slice]]:
        """Cut `count` pulses, from number `first` on, into small slices. Yield each as (group, slice)."""
        cuts = np.union1d(np.clip(self.ends - first, 0, count), np.arange(0, count, _PART))
        for start, stop in pairwise(cuts):
            yield int(np.searchsorted(self.ends, first + start, side="right")), slice(start, stop)

    def error(self, replicates: ArrayLike) -> np.ndarray:
        """Return the standard error of a quantity, from its value in each replicate along the first axis.

        Its square is the mean over the groups of (N/n - 1)(value - mean)², for a group of n of the N pulses,
        so the groups may be unequal.
        """
        values = np.asarray(replicates, float)
        with np.errstate(invalid="ignore"):
            deviations = values - np.average(values, axis=0, weights=self.ends[-1] - self.sizes)
        return np.sqrt(np.tensordot(self.ends[-1] / self.sizes - 1, deviations**2, 1) / len(self.sizes))

    def interval(self, value: ArrayLike, error: ArrayLike, positive: bool = False) -> tuple:
        """Return the 95% interval (low, high) of a value with this standard error, by Student's t.

        The interval of a `positive` quantity is symmetric in the logarithm.
        """
        from scipy.special import stdtrit  # slow to import, and many jobs read pieces but find no interval

        value, reach = np.asarray(value), stdtrit(len(self.sizes) - 1, 0.975) * np.asarray(error)
        if not positive:
            return value - reach, value + reach
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            factor = np.exp(reach / value)
            return np.where(value == 0, 0, value / factor), np.where(value == 0, reach, value * factor)


class Replicates(Jackknife):
    """The jackknife of a sequence that is read a piece at a time, and centred anew in each replicate."""

    def __init__(self, pieces: Pieces, ends: np.ndarray) -> None:
        super().__init__(ends)
        self._pieces = pieces
        areas, durations, longest = np.zeros(len(ends)), np.zeros(len(ends)), 0.0
        for group, values, own in self.by_group():
            areas[group] += values.sum()
            durations[group] += own.sum()
            longest = max(longest, abs(own).max())
        self.shifts = np.zeros(len(ends))
        """How far the signal's mean over time moves when each group is left out."""
        if durations.any():
            self.shifts = (areas.sum() - areas) / (durations.sum() - durations)
        self.largest_move = abs(self.shifts).max() * longest
        """The most by which centring a replicate anew changes any pulse."""

    def stream(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Yield the sequence as pieces of (values, trajectory), without the durations."""
        return ((values, trajectory) for values, trajectory, *_ in self._pieces())

    def numbered_pieces(self) -> Iterator[tuple[int, Piece]]:
        """Yield (the number of its first pulse, the piece) for each piece of the sequence."""
        first = 0
        for piece in (Piece(*parts) for parts in self._pieces()):
            yield first, piece
            first += len(piece.values)

    def by_group(self) -> Iterator[tuple[int, np.ndarray, np.ndarray]]:
        """Yield the sequence as small parts of (group, values, durations). Missing durations are 0."""
        for first, (values, _, durations) in self.numbered_pieces():
            for group, part in self.parts(first, len(values)):
                yield group, values[part], 0 * values[part] if durations is None else durations[part]


def jackknife(measure: Callable[[np.ndarray], dict[str, float]], trajectory: np.ndarray) -> Measured:
    """Return the quantities that `measure` finds in a sequence, each with its 95% jackknife interval.

    `measure` takes a mask of the pulses to use, and must find its own thresholds among those pulses.
    """
    groups = Jackknife(group_ends(np.unique(trajectory, return_counts=True)[1]))
    group = np.repeat(np.arange(len(groups.sizes)), groups.sizes)
    replicates = [measure(group != left_out) for left_out in range(len(groups.sizes))]
    found: Measured = {}
    for name, value in measure(np.ones(len(trajectory), bool)).items():
        low, high = groups.interval(value, groups.error([row[name] for row in replicates]), positive=True)
        found[name] = value, float(low), float(high)
    return found
