"""The flow along a tree, against Liouville's theorem and the rule of Kruskal, Neishtadt and Henrard."""

import numpy as np
import pytest

from hillseq.atlas._flux import carried


def flow(parents, held, volumes, walkers, inflow=0.0):
    held, rng = np.array(held, float), np.random.default_rng(0)
    return carried(np.array(parents), held, inflow + 0 * held, np.array(volumes), np.array(walkers), rng)


def test_a_shrinking_sea_feeds_two_islands_in_proportion_to_their_growth():
    nodes = flow([0, 0, 0], [0.8, 0.1, 0.1], [0.4, 0.2, 0.4], [0] * 20_000)
    assert np.bincount(nodes) / len(nodes) == pytest.approx([0.5, 0.125, 0.375], abs=0.01)


def test_an_island_that_grows_from_other_energies_captures_nothing():
    assert not flow([0, 0], [0.8, 0.2], [0.6, 0.4], [0] * 100, np.array([-0.2, 0.2])).any()


def test_a_chain_that_vanishes_inside_a_torus_lowers_its_action_by_the_chains_volume():
    """Nodes 0 to 9 are tori from the outside in. A side branch of two tori's volume moves from 7 out to 1."""
    parents, tori = [0, *range(9), 7, 1], [1.0] * 10
    assert set(flow(parents, [*tori, 2, 0.0], [*tori, 1e-9, 2], [5] * 100)) == {3}
    assert set(flow(parents, [*tori, 0.0, 2], [*tori, 2, 1e-9], [3] * 100)) == {5}
    assert set(flow(parents, [*tori, 0.0, 2], [*tori, 2, 1e-9], [9] * 100)) == {9}


@pytest.mark.parametrize("seed", range(5))
def test_walkers_that_fill_any_tree_evenly_still_do_so_afterwards(seed):
    rng = np.random.default_rng(seed)
    parents = [0, *(rng.integers(node) for node in range(1, 12))]
    held, volumes = rng.dirichlet(np.ones(12), 2)
    nodes = flow(parents, held, volumes, rng.choice(12, 100_000, p=held))
    assert np.bincount(nodes, minlength=12) / len(nodes) == pytest.approx(volumes, abs=0.006)
