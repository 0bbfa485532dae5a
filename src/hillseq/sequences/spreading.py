"""How fast sums of pulses spread: the width and the variance of Q, the sum of successive pulses."""

from collections.abc import Callable
from functools import partial

import numpy as np

from hillseq.sequences._correlation import c_s_from_variance
from hillseq.sequences._pieces import sums_in_pieces
from hillseq.sequences.moments import MOMENTS, OVERLAP, SQUARES, SUM, WEIGHT

FEWEST_WINDOWS = 8
"""The fewest independent windows of τ pulses from which a variance is reported."""


def _quartile_range(counts: np.ndarray, at_places: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """Return the interquartile range of rows of `counts` values; `at_places` picks them out by rank."""
    places = np.maximum(counts - 1, 0)[..., None] * np.array([0.25, 0.75])
    found = at_places(np.stack([np.floor(places), np.ceil(places)], -1).reshape(*counts.shape, 4).astype(int))
    below, above = found[..., ::2], found[..., 1::2]
    return np.diff(below + (above - below) * (places % 1))[..., 0][()]


def central_width(samples: np.ndarray) -> np.ndarray:
    """Return the interquartile range along the first axis, leaving out NaN.

    Over a cloud's trajectories this is the paper's measure of spreading, S_E for the energy and S_Q for Q
    (Sec. III).
    """
    ordered = np.moveaxis(samples, 0, -1).copy(order="C")
    ordered.sort()  # several times quicker than np.quantile; NaN goes last
    return _quartile_range((~np.isnan(ordered)).sum(axis=-1), partial(np.take_along_axis, ordered, axis=-1))


class ResampledWidths:
    """The interquartile ranges of bootstrap resamples of one array, indexed as [trajectory, time].

    Calling it with row numbers gives the `central_width` of those rows. The array is sorted only once.
    """

    def __init__(self, samples: np.ndarray) -> None:
        self._order = np.ascontiguousarray(np.argsort(samples.T), np.int32)
        self._ordered = np.take_along_axis(samples.T, self._order, -1)
        self._lost = np.nonzero(np.isnan(samples))

    def __call__(self, rows: np.ndarray) -> np.ndarray:
        from hillseq.sequences._loops import ranks_at

        (times, size), (lost_rows, lost_times) = self._order.shape, self._lost
        copies = np.bincount(rows, minlength=size)

        def at_places(places: np.ndarray) -> np.ndarray:
            return np.take_along_axis(self._ordered, ranks_at(places, self._order, copies), -1)

        return _quartile_range(len(rows) - np.bincount(lost_times, copies[lost_rows], times), at_places)


def shuffled_sums(area: np.ndarray, T: np.ndarray, times: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Return Q(t) at `times` for surrogate trajectories, one to a row, whose pulses are independent.

    The pulses, each with its `area` and its duration T, are put in random order, and the result is cut into
    pieces that last until the last of the times (Sec. III).
    """
    order = rng.permutation(len(area))
    return sums_in_pieces(area[order], T[order], times)


def window_moments(values: np.ndarray, trajectory: np.ndarray, taus: np.ndarray) -> np.ndarray:
    """Sum Q and Q² over every window of τ successive pulses, for each trajectory and each τ.

    Returns shape (trajectories, taus, 4), with `WEIGHT`, `SUM`, `SQUARES` and `OVERLAP` along the last axis.
    Sum it over the trajectories, and pass it to `window_variance` or `correlation_factor`.

    A trajectory's windows share a weight equal to its number of pulses. So it counts the same at every τ that
    it reaches, although a long trajectory has far more windows than a short one when τ is large. `OVERLAP` is
    the variance that `SUM` would have for independent pulses, in units of Var(Q).
    """
    from hillseq.sequences._loops import add_windows, given

    bounds = np.searchsorted(trajectory, np.arange(trajectory[-1] + 2))
    spans = np.column_stack([bounds[:-1], bounds[1:]])
    moments = np.zeros((len(spans), len(taus), MOMENTS))
    add_windows(given(values), given(spans, np.int64), given(taus, np.int64), moments)
    return moments


def independent_windows(moments: np.ndarray) -> np.ndarray:
    """Return how many disjoint windows the overlapping ones in summed `window_moments` are worth."""
    return moments[..., WEIGHT] ** 2 / np.maximum(moments[..., OVERLAP], 1e-300)


def too_few_windows(windows: float, tau: int) -> str:
    """Return the note that tells a user why c_s is not measured at this τ."""
    return (
        f"c_s is not measured: the data hold {windows:.2g} independent windows of {tau} pulses,"
        f" and {FEWEST_WINDOWS} are needed; lower tau"
    )


def window_variance(moments: np.ndarray) -> np.ndarray:
    """Return Var(Q) at each τ from summed `window_moments`.

    Bessel's correction is applied for the number of independent windows.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        mean, square = (moments[..., n] / moments[..., WEIGHT] for n in (SUM, SQUARES))
        return (square - mean**2) / (1 - 1 / independent_windows(moments))


def correlation_factor(moments: np.ndarray, taus: np.ndarray) -> np.ndarray:
    """Return c_s(τ) = Var(Q_τ) / (τ Var(Q_1)) from summed `window_moments`, whose first τ must be 1."""
    spread = window_variance(moments)
    return c_s_from_variance(spread, taus, spread[0])
