"""How red pulses alternate and accumulate, on stored sequences whose answers are known."""

import numpy as np
import pandas as pd
import pytest

from hillseq.extensions.filling._red_history import red_history
from hillseq.extensions.islands._alternation import LAGS, alternation
from hillseq.extensions.islands._stored import IslandFiles
from hillseq.store.ensembles import StoredPulses
from hillseq.store.tables import write_table


def stored_areas(path, areas):
    """A frozen run of pulses that last 1, a trajectory to a row, after a transient of 10."""
    size, length = areas.shape
    columns = {
        "trajectory": np.repeat(np.arange(size), length),
        "t": np.tile(np.arange(length, dtype=float), size),
    }
    columns |= {"T": np.ones(areas.size), "F": -areas.ravel()}
    write_table(
        path, columns, "pulses", {"cloud": {"size": size, "transient": 10, "cycles": length / (2 * np.pi)}}
    )
    return StoredPulses(path)


def test_red_that_comes_every_fifth_pulse_repeats_only_at_multiples_of_five(tmp_path):
    period = np.array([9.0, 0, 0, 0, 0])
    sea = stored_areas(
        tmp_path / "sea", np.tile(period, (4, 100)) + np.random.default_rng(0).random((4, 500))
    )
    islands = IslandFiles(*(tmp_path / name for name in IslandFiles._fields))
    pd.DataFrame({"family": [1, 2], "held": [0.5, 0.1]}).to_csv(islands.orbits, index=False)
    centres = {"orbit": np.array([0, 1, 1, 1, 1, 1]), "T": np.ones(6), "F": -np.append(0, period)}
    write_table(islands.pulses, centres, "island_pulses", {})
    found = alternation(sea, islands, bins=5)
    assert found.reddest == 2
    assert found.in_sea.tolist() == found.on_orbits.tolist() == (LAGS % 5 == 0).tolist()


def test_the_share_of_red_and_its_repeats_follow_a_change_in_time(tmp_path):
    """From 10 to 1,000 after the launch, the two windows meet at 100. Pulses are independent."""
    share = np.where(np.arange(990) + 10 <= 100, 0.1, 0.4)
    rng = np.random.default_rng(0)
    sea = stored_areas(tmp_path / "sea", 1.0 * (rng.random((400, 990)) < share))
    history = red_history(sea, 0.0, np.array([-1, 1]), 2, 100, rng)  # red lies on its edge
    for table in history.values():
        assert list(table.time) == pytest.approx([10**1.5, 10**2.5])
        assert list(table.value) == pytest.approx([0.1, 0.4], abs=0.015)
        assert ((table.low < table.value) & (table.value < table.high)).all()
