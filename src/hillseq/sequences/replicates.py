"""The totals of each jackknife replicate of a sequence, which is centred and binned anew.

Leaving out a group moves a bin edge by no more pulses than the group has. So only the pulses that near to an
edge, the *doubtful* ones, can change colour, and only they are held in memory.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

from hillseq.sequences._quantiles import between_ranks, edge_shares, quantile_ranks, quantiles
from hillseq.sequences.bins import BLUE, GREY, RED, Bins, colours_between
from hillseq.sequences.jackknife import Piece, Replicates
from hillseq.sequences.streams import spans_of
from hillseq.sequences.tallies import Totals


class _DoubtfulPulses(NamedTuple):
    values: np.ndarray
    durations: np.ndarray
    groups: np.ndarray


def _doubtful_ranges(replicates: Replicates, binning: Bins) -> np.ndarray:
    """Return four bounds: two that enclose every replicate's blue edge, and two for its red edge."""
    total = replicates.ends[-1]
    left_out = replicates.sizes.max() / total
    if binning.tied:
        ranges = np.repeat(binning.edges[[0, -1]], 2).reshape(2, 2)
    else:
        shares = edge_shares(len(binning.counts))[[0, -1]]
        ranks = shares[:, None] * (1 - left_out) + [-2 / total, left_out + 2 / total]
        ranges = quantiles(replicates.stream, ranks.clip(0, 1).ravel()).reshape(2, 2)
    return (ranges + 2 * replicates.largest_move * np.array([-1, 1])).ravel()


def _split(replicates: Replicates, ranges: np.ndarray) -> tuple[np.ndarray, _DoubtfulPulses]:
    """Separate the pulses whose colour is the same in every replicate from the doubtful ones.

    Returns the count, the summed values and the summed durations of the former, as [group, colour, 3], and
    the latter one by one.
    """
    sure, doubtful = np.zeros((len(replicates.sizes), 3, 3)), []
    for group, values, durations in replicates.by_group():
        red, blue = values > ranges[3], values < ranges[0]
        grey = (ranges[1] < values) & (values < ranges[2])
        for colour, mask in {BLUE: blue, GREY: grey, RED: red}.items():
            sure[group, colour] += np.count_nonzero(mask), (values * mask).sum(), (durations * mask).sum()
        rest = np.flatnonzero(~(red | blue | grey))
        doubtful.append((values[rest], durations[rest], np.full(len(rest), group, np.int8)))
    return sure, _DoubtfulPulses(*map(np.concatenate, zip(*doubtful, strict=True)))


def _own_edges(values: np.ndarray, sure_counts: np.ndarray, bins: int) -> np.ndarray:
    """Return a replicate's blue and red edge, from its doubtful values and its sure counts by colour."""
    ranks, weight = quantile_ranks(edge_shares(bins)[[0, -1]], len(values) + sure_counts.sum())
    return between_ranks(values, ranks - np.cumsum(sure_counts[:2]).astype(int), weight)


def _add_piece(
    totals: list[Totals], replicates: Replicates, first: int, piece: Piece, some: np.ndarray
) -> None:
    """Add a piece of the sequence to the totals of `some` replicates, each without its own group.

    The pulses on either side of the left-out group stay apart, so that no run or window spans the gap.
    """
    spans, room = spans_of(piece.trajectory), np.empty(len(piece.values))
    for group in some:
        beyond = replicates.ends[group] - first
        sides = np.vstack([spans.clip(max=beyond - replicates.sizes[group]), spans.clip(min=beyond)])
        sides = sides[sides[:, 0] < sides[:, 1]]
        totals[group].add(piece.values, sides, piece.durations, replicates.shifts[group], room)


def replicate_totals(replicates: Replicates, binning: Bins, taus: np.ndarray, threads: int) -> list[Totals]:
    """Return the `Totals` of each jackknife replicate of a sequence.

    Each replicate has its own digitised levels and, unless ties fix them, its own bin edges.
    """
    sure, doubtful = _split(replicates, _doubtful_ranges(replicates, binning))
    totals = []
    for group, shift in enumerate(replicates.shifts):
        counts, sums, durations = (sure.sum(axis=0) - sure[group]).T
        values = (doubtful.values - shift * doubtful.durations)[doubtful.groups != group]
        edges = binning.edges if binning.tied else _own_edges(values, counts, len(binning.counts))
        colours = colours_between(edges, values)
        counts = counts + np.bincount(colours, minlength=3)
        sums = sums - shift * durations + np.bincount(colours, values, 3)
        mean = sums.sum() / counts.sum()
        totals.append(Totals(edges, sums / np.maximum(counts, 1) - mean, mean, taus))

    shares = np.array_split(np.arange(len(totals)), min(threads, len(totals)))
    with ThreadPoolExecutor(threads) as pool:
        for first, piece in replicates.numbered_pieces():
            list(pool.map(partial(_add_piece, totals, replicates, first, piece), shares))
    return totals
