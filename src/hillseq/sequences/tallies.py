"""What the models are fitted to: the runs of red and of blue, and the sums of digitised pulses."""

from typing import NamedTuple

import numpy as np

from hillseq.sequences._runs import run_counts, runs_within
from hillseq.sequences.bins import BLUE, GREY, RED
from hillseq.sequences.spreading import MOMENTS, window_moments


class ColourCounts(NamedTuple):
    """What the models are fitted to, with a row for each trajectory.

    `red` and `blue` count that colour's runs by their length. `moments` holds the `window_moments` of the
    digitised pulses.
    """

    red: np.ndarray
    blue: np.ndarray
    moments: np.ndarray

    @classmethod
    def of(
        cls, colours: np.ndarray, trajectory: np.ndarray, levels: np.ndarray, taus: np.ndarray
    ) -> "ColourCounts":
        """Count pulses of these `colours`, digitised to `levels`, in trajectories numbered from 0."""
        red, blue = (run_counts(colours == colour, trajectory) for colour in (RED, BLUE))
        return cls(red, blue, window_moments(levels[colours], trajectory, taus))


class Totals:
    """What the models are fitted to, summed over a whole sequence, for given bin edges and digitised levels.

    `red` and `blue` count that colour's runs by their length. `moments` holds the `window_moments` of the
    digitised pulses at each of `taus`.
    """

    def __init__(self, edges: np.ndarray, levels: np.ndarray, mean: float, taus: np.ndarray) -> None:
        self.levels, self._edges, self._mean, self._taus = levels, edges, mean, taus
        self.red, self.blue, self.moments = np.zeros(0), np.zeros(0), np.zeros((len(taus), MOMENTS))
        self._count, self._squares = 0, 0.0

    def add(
        self,
        values: np.ndarray,
        spans: np.ndarray,
        durations: np.ndarray | None = None,
        shift: float = 0.0,
        room: np.ndarray | None = None,
    ) -> None:
        """Count the pulses in `spans`, whose rows (first, beyond) each bound one unbroken stretch.

        Each pulse is its value less shift·duration, which centres it on another mean of the signal. `room` is
        a scratch array of the values' size.
        """
        from hillseq.sequences._loops import add_windows, colour_pulses, given

        room = np.empty(len(values)) if room is None else room
        spans = given(spans, np.int64)
        colours = np.full(len(values), GREY, np.int8)  # so that pulses outside the spans join no counted run
        pulses = given(values), given(values if durations is None else durations), float(shift)
        colouring = given(self._edges), given(self.levels), float(self._mean)
        self._squares += colour_pulses(*pulses, spans, *colouring, colours, room)
        self._count += np.diff(spans).sum()
        add_windows(given(room), spans, given(self._taus, np.int64), self.moments[None])

        firsts, lengths = runs_within(colours, spans)
        runs = np.bincount(3 * lengths + colours[firsts])  # as [length, colour], flattened
        self.red, self.blue = _add(self.red, runs[RED::3]), _add(self.blue, runs[BLUE::3])

    @property
    def pulse_variance(self) -> float:
        """The variance of one pulse, before it is digitised."""
        return self._squares / (self._count - 1)


def _add(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Add two counts of runs by their length, and pad the sum so that it ends in an empty entry."""
    other = np.trim_zeros(other, "b")
    width = max(len(one), len(other) + 1, 4)
    return np.pad(one, (0, width - len(one))) + np.pad(other, (0, width - len(other)))
