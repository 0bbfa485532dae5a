"""The names of a stored ensemble's files, for the jobs that write them and those that only read them."""

from pathlib import Path
from typing import NamedTuple


class EnsembleFiles(NamedTuple):
    """The two files that store an ensemble: its pulses, and its samples of E and Q."""

    pulses: Path
    samples: Path
