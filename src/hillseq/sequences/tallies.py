"""What every model is fitted to: each trajectory's runs of red and of blue, and its digitised sums."""

import numpy as np

from hillseq.sequences.bins import BLUE, RED
from hillseq.sequences.spreading import block_moments
from hillseq.sequences.streams import Tally
from hillseq.sequences.survival import run_counts


class ColourTallies:
    """`red` and `blue` hold `run_counts`, and `moments` the `block_moments` of the digitised signal."""

    def __init__(self, trajectories: int, levels: np.ndarray, taus: np.ndarray) -> None:
        self._levels, self._taus = levels, taus
        self.red, self.blue, self.moments = Tally(trajectories), Tally(trajectories), Tally(trajectories)

    def add(self, colours: np.ndarray, trajectory: np.ndarray) -> None:
        """The next few trajectories, numbered from 0."""
        self.red.add(run_counts(colours == RED, trajectory))
        self.blue.add(run_counts(colours == BLUE, trajectory))
        self.moments.add(block_moments(self._levels[colours], trajectory, self._taus))
