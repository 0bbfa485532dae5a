"""Bins of equal count, their edges and their colours."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from hillseq.errors import InputError
from hillseq.sequences._quantiles import bin_edges, quantiles
from hillseq.sequences.bins import (
    colours_between,
    equal_count_bins,
    fit_bins,
    labels_between,
)
from hillseq.sequences.streams import in_memory, spans_of
from hillseq.sequences.tallies import Totals


def test_digitising_keeps_three_levels():
    values = np.arange(8.0)
    bins = fit_bins(in_memory(values, np.zeros(8)), 4)
    assert_allclose(bins.levels[bins.colours(values)], [-3, -3, 0, 0, 0, 0, 3, 3])


@pytest.mark.parametrize(("offset", "scale"), [(0, 1), (-1e9, 1), (0, 1e-200), (0, 1e200)])
def test_streamed_quantiles_are_numpys(offset, scale):
    values, shares = offset + scale * np.random.default_rng(0).standard_cauchy(5001), np.linspace(0, 1, 14)
    found = quantiles(lambda: [(piece, None) for piece in np.array_split(values, 7)], shares)
    assert_allclose(found, np.quantile(values, shares), rtol=1e-14)


@pytest.mark.parametrize("size", [1, 10, 38_516])
def test_an_array_has_the_edges_of_its_stream_to_the_last_bit(size):
    values = np.random.default_rng(size).standard_cauchy(size)
    edges = bin_edges(values, 10)
    assert edges == pytest.approx(np.quantile(values, np.arange(1, 10) / 10), rel=1e-12)
    assert np.array_equal(
        edges, bin_edges(lambda: [(piece, None) for piece in np.array_split(values, 3)], 10)
    )


def test_ties_are_refused():
    with pytest.raises(InputError, match="equal"):
        equal_count_bins(np.ones(100))


def test_a_pulse_on_an_edge_is_in_the_bin_above_it_wherever_pulses_are_coloured():
    values, trajectory = np.arange(21.0), np.zeros(21, int)
    edges = bin_edges(in_memory(values, trajectory), 10)
    assert edges.tolist() == list(range(2, 20, 2))
    assert np.bincount(colours_between(edges, values)).tolist() == [2, 16, 3]
    assert np.bincount(labels_between(edges, values))[[0, -1]].tolist() == [2, 3]
    totals = Totals(edges, np.array([-1, 0, 1]), 0.0, np.array([1]))
    totals.add(values, spans_of(trajectory))
    assert [np.flatnonzero(runs).tolist() for runs in (totals.blue, totals.red)] == [[2], [3]]
