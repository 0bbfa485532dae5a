import numpy as np
import pytest

from hillseq.replication.verdicts import verdict


@pytest.mark.parametrize(
    ("low", "high", "word"),
    [
        (1, 2, "agrees"),
        (0, 1.5, "inconclusive"),
        (0, 3, "inconclusive"),
        (2.1, 3, "differs"),
        (np.nan, np.nan, "undefined"),
    ],
)
def test_verdicts(low, high, word):
    assert verdict(low, high, (1, 2)) == word
