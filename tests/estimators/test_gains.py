"""The growth of the spreading over several cycles, against processes for which it is known."""

import numpy as np
import pytest

from hillseq.estimators import cycle_gains
from hillseq.sequences import named_stream


@pytest.mark.parametrize("undone", [0, 0.5])
def test_changes_that_the_next_cycle_partly_undoes_grow_more_slowly_than_the_first(undone):
    """Each change is a kick, less `undone` times the kick before."""
    rng = np.random.default_rng(0)
    kicks = rng.normal(size=(20_000, 9))
    E = np.cumsum(np.hstack([np.zeros((len(kicks), 1)), kicks[:, 1:] - undone * kicks[:, :-1]]), axis=1)
    E[::50, 5:] = np.nan
    found, square = cycle_gains(E, 4, 50, rng), 1 + undone**2
    exact = {"square": square, "range": 1.349 * square**0.5, "growth": (1 - undone) ** 2}
    for name, value in (exact | {"correlation": -undone / square}).items():
        estimate, low, high = found[name]
        assert abs(estimate - value) < high - low < 0.15, name


def test_a_named_stream_follows_its_seed_and_its_name_and_no_earlier_draws():
    used = np.random.default_rng(1)
    used.random(5)
    named_stream(used, "other").random(5)
    first = named_stream(used, "name").random()
    assert first == named_stream(np.random.default_rng(1), "name").random()
    others = [named_stream(used, "other"), named_stream(np.random.default_rng(2), "name")]
    assert first not in [rng.random() for rng in [*others, named_stream(others[0], "name")]]
