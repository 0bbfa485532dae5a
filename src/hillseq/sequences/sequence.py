"""A user's pulses, ready for analysis."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hillseq.errors import InputError
from hillseq.sequences.spreading import (
    FEWEST_WINDOWS,
    independent_windows,
    too_few_windows,
    window_moments,
    window_variance,
)


@dataclass(frozen=True)
class Sequence:
    """Pulse values in unbroken stretches, which `trajectory` numbers from 0. `missing` counts the NaNs."""

    values: np.ndarray
    trajectory: np.ndarray
    missing: int = 0
    durations: np.ndarray | None = None  # if the values are areas about the signal's mean over time

    def correlation_factor(self, tau: int) -> float:
        """Var(sum of τ pulses) / (τ Var of one), of the pulses as they are, not digitised."""
        if not 1 <= tau <= np.bincount(self.trajectory).max():
            raise InputError(f"no stretch of the sequence has tau = {tau} pulses")
        centred = self.values - self.values.mean()
        moments = window_moments(centred, self.trajectory, np.array([1, tau])).sum(axis=0)
        if (windows := independent_windows(moments)[-1]) < FEWEST_WINDOWS:
            raise InputError(too_few_windows(windows, tau))
        one, summed = window_variance(moments)
        return float(summed / tau / one)


def _stretches(
    columns: list[np.ndarray], groups: ArrayLike | None
) -> tuple[list[np.ndarray], np.ndarray, int]:
    """The finite rows, group by group; the unbroken stretch of each; and how many were dropped."""
    labels = np.zeros(len(columns[0])) if groups is None else np.asarray(groups)
    if any(array.shape != (len(labels),) for array in [*columns, labels]):
        raise InputError("the values and their groups must be one-dimensional and of equal length")
    if (labels[1:] < labels[:-1]).any():
        order = np.argsort(labels, kind="stable")
        labels, columns = labels[order], [column[order] for column in columns]
    finite = np.all([np.isfinite(column) for column in columns], axis=0)
    begins = finite & np.append(True, (labels[1:] != labels[:-1]) | ~finite[:-1])[: len(finite)]
    return [column[finite] for column in columns], np.cumsum(begins)[finite] - 1, int(np.sum(~finite))


def from_pulses(values: ArrayLike, groups: ArrayLike | None = None) -> Sequence:
    """A NaN, or a change of group, ends a stretch. A two-dimensional array has one trajectory to a row."""
    array = np.asarray(values, dtype=float)
    if array.ndim == 2 and groups is None:
        array, groups = array.ravel(), np.repeat(np.arange(len(array)), len(array.T))
    (kept,), trajectory, missing = _stretches([np.atleast_1d(array)], groups)
    return Sequence(kept, trajectory, missing)


def cut_pulses(
    time: ArrayLike, signal: ArrayLike, section: ArrayLike, groups: ArrayLike | None = None
) -> Sequence:
    """The areas ∫(signal - its mean)dt between upward zero crossings of `section`, interpolated."""
    (t, f, s), stretch, missing = _stretches(
        [np.asarray(a, dtype=float) for a in (time, signal, section)], groups
    )
    joined, dt = stretch[1:] == stretch[:-1], np.diff(t)
    for i in np.flatnonzero(joined & (dt <= 0))[:1]:
        raise InputError(f"time goes from {t[i]:g} to {t[i + 1]:g}; it must increase within each group")
    i = np.flatnonzero(joined & (s[:-1] < 0) & (s[1:] >= 0))
    complete = stretch[i[1:]] == stretch[i[:-1]]
    if not complete.any():
        raise InputError("the section does not rise through zero twice in any unbroken stretch")
    if np.ptp(f) == 0:
        raise InputError("the signal is constant")
    share = s[i] / (s[i] - s[i + 1])
    area = np.append(0, np.cumsum(joined * dt * (f[1:] + f[:-1]) / 2))
    F = np.diff(area[i] + share * dt[i] * (f[i] + share * (f[i + 1] - f[i]) / 2))[complete]
    T = np.diff(t[i] + share * dt[i])[complete]
    return Sequence(
        F - T * F.sum() / T.sum(), np.unique(stretch[i[1:]][complete], return_inverse=True)[1], missing, T
    )
