"""Counts that are gathered a piece at a time."""

import numpy as np

from hillseq.sequences.streams import MAX_GROUPS, Tally


def test_a_tally_pools_neighbours_and_grows_wider():
    tally = Tally(2 * MAX_GROUPS)
    tally.add(np.ones((3, 1)))
    tally.add(np.ones((2 * MAX_GROUPS - 3, 2)))
    assert tally.rows.tolist() == [[2, 0], [2, 1]] + [[2, 2]] * (MAX_GROUPS - 2)
