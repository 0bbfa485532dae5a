"""The states with which a stored ensemble's orbits begin and end, and how its starts are related."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from hillseq.store.ensembles import read_members
from hillseq.store.tables import read_parameters

STATE_NAMES = ("x", "y", "vx", "vy")


class EndStates(NamedTuple):
    """Rows of (x, y, vx, vy) at an ensemble's first and last sample; NaN for an orbit that has escaped."""

    first: np.ndarray
    last: np.ndarray


def end_states(samples: Path, members: range | None = None) -> EndStates:
    """Read the `EndStates` of all trajectories, or of the `members`, from a file of samples."""
    members = members or range(read_parameters(samples, "samples")["cloud"]["size"])
    table = read_members(samples, "samples", members, *STATE_NAMES)
    states = np.stack([table[name].reshape(len(members), -1)[:, [0, -1]] for name in STATE_NAMES], axis=-1)
    return EndStates(states[:, 0], states[:, 1])


def related(samples: Path) -> int:
    """Return how many adjacent trajectories were started from one orbit of a long run; 1 for a cloud."""
    return read_parameters(samples, "samples").get("related", 1)
