"""Which rows follow each other in time, in a table of pulses and in a sampled signal."""

from typing import Any

import numpy as np

from hillseq.errors import InputError

_BLOCK = 32  # steps among which a dropout stands out
_EVEN, _OVER_EVEN, _OVER_UNEVEN = 1.1, 1.5, 10


def _rounding(values: np.ndarray) -> np.ndarray:
    """Return the largest rounding error of each value, from the digits with which the column was saved."""
    sample = values[:: len(values) // 5000 + 1].tolist()
    decimals = next((n for n in range(16) if all(round(value, n) == value for value in sample)), 300)
    digits = next(n for n in range(1, 18) if all(float(f"{value:.{n}g}") == value for value in sample))
    with np.errstate(divide="ignore", over="ignore"):
        last_digit = 10.0 ** (np.floor(np.log10(abs(values))) + 1 - digits)
        single = digits <= 9 or (values.astype(np.float32) == values).all()
    return np.maximum(10.0**-decimals, last_digit) / 2 + abs(values) * (1.2e-7 if single else 1e-15)


def _slips(t: np.ndarray, T: np.ndarray, same: np.ndarray) -> tuple[np.ndarray, int]:
    """Compare each pulse's end, t + T, with the next one's start, where `same` says that they share an owner.

    Returns +1 where time is missing, -1 where the two overlap, and otherwise 0; and the number of pulses
    whose times are rounded so coarsely that a missing neighbour would not show.
    """
    slip = np.where(same, t[1:] - t[:-1] - T[:-1], 0)
    if (abs(slip) <= 1e-15 * abs(t[1:])).all():
        return np.zeros(len(slip), np.int8), 0
    of_t = _rounding(t)
    allowed = of_t[1:] + of_t[:-1] + _rounding(T)[:-1]
    return np.sign(slip) * (abs(slip) > allowed), int(np.sum(same & (allowed >= np.median(T))))


def order_pulses(owner: np.ndarray, t: np.ndarray, T: np.ndarray) -> tuple[Any, np.ndarray, list[str]]:
    """Put the rows of a table of pulses in time order within each owner, such as a trajectory.

    Returns the index that orders the rows, whether each row after the first then follows the one before, and
    notes for the user. A pulse follows another if it starts when that one ends, to within the saved digits.
    """
    order: Any = slice(None)
    notes = []
    if ((owner[1:] < owner[:-1]) | ((owner[1:] == owner[:-1]) & (t[1:] < t[:-1]))).any():
        order = np.lexsort((t, owner))
        notes.append("put the rows in order of trajectory and time")
    same = owner[order][1:] == owner[order][:-1]
    slips, blurred = _slips(t[order], T[order], same)
    if (slips < 0).any():  # tables that were joined, each with its own trajectory 0
        when = t[order][1:][slips < 0][0]
        order = np.argsort(owner, kind="stable")
        slips, blurred = _slips(t[order], T[order], same)
        if np.count_nonzero(slips) > same.sum() / 2:
            raise InputError(
                f"two pulses of one trajectory overlap at t = {when:g}; if the table joins several runs,"
                " give the column that tells them apart as the groups"
            )
        notes = [f"pulses of one trajectory overlap (first at t = {when:g}), so the rows' own order is kept"]
    if breaks := np.count_nonzero(slips):
        notes.append(f"{breaks} pulses do not start where the one before ends, and so begin a new stretch")
    if blurred:
        notes.append(
            f"t has too few digits to show whether {blurred} pulses follow the one before, which is assumed;"
            " save it with more"
        )
    return order, same & (slips == 0), notes


def dropouts(steps: np.ndarray) -> np.ndarray:
    """Flag the time steps of a sampled signal that are so long that rows must be missing.

    Each step is compared with the upper quartile of its block of 32. It is a dropout at over 1.5 times that
    quartile if the block's quartiles agree to 10%, as on a regular grid, and otherwise at over 10 times.
    """
    if len(steps) < 2 or steps.max() <= _OVER_EVEN * steps.min():
        return np.zeros(len(steps), bool)
    blocks = np.sort(np.pad(steps, (0, -len(steps) % _BLOCK), "reflect").reshape(-1, _BLOCK))
    low, high = blocks[:, _BLOCK // 4], blocks[:, -_BLOCK // 4 - 1]
    limit = high * np.where(high <= _EVEN * low, _OVER_EVEN, _OVER_UNEVEN)
    return steps > np.repeat(limit, _BLOCK)[: len(steps)]
