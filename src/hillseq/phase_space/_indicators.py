"""Lyapunov exponents and SALI, from the tangent vectors of any system."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hillseq._portable import qr, three_digits
from hillseq.core import Columns, Motion, Report, Status, Tangents
from hillseq.errors import InputError
from hillseq.progress import Progress

_SPREAD_PER_LEG, _MOST_SPREAD = 5.0, 14.0  # ln of the most stretched direction's growth over the least's
_HALVINGS = 5  # of a leg that spreads more
_SPECTRUM_TOLERANCE = 1e-14  # at the loosest; the least stretched direction has the error of all others


def _check(duration: float) -> None:
    if not 0 < duration < math.inf:
        raise InputError(f"the duration must be positive and finite, not {duration}")


def _generic_vector(dimension: int) -> np.ndarray:
    """Return a unit vector that no symmetry of a system keeps."""
    vector = np.sqrt(np.arange(2.0, 2 + dimension))
    return vector / math.hypot(*vector)


class Indicators(NamedTuple):
    """Some measures of chaos, by name, with how each orbit ended."""

    values: Columns
    status: np.ndarray
    energy_error: np.ndarray | None


def stretching(
    motion: Motion, states: np.ndarray, duration: float, scales: np.ndarray, progress: Report = None
) -> np.ndarray:
    """Return the e-folds of a tangent vector of each orbit, in units of `scales`; NaN if it ended early."""
    _check(duration)
    vectors = np.tile(_generic_vector(states.shape[1]) * scales, (len(states), 1, 1))
    found = motion.linearised(states, vectors, duration, progress or Progress("tangents"))
    return np.where(found.status == Status.FINISHED, found.log_lengths(scales)[:, 0], np.nan)


def indicators(motion: Motion, states: np.ndarray, duration: float) -> Indicators:
    """Return the largest Lyapunov exponent and the SALI of each orbit.

    SALI is the smaller of |u + v| and |u - v|, for two unit tangent vectors that start at right angles
    (Skokos, 2001). It is 0 in one dimension. Both are measured in the natural units at the start.
    """
    _check(duration)
    duration, half = motion.whole_steps(duration), states.shape[1] // 2
    first = _generic_vector(states.shape[1])
    second = (
        np.concatenate([first[half : 2 * half], -first[:half], np.zeros(len(first) % 2)]) if half else first
    )
    scales = motion.scales(states, tangents=2).state[:, None]
    found = motion.linearised(states, np.array([first, second]) * scales, duration, Progress("tangents"))
    with np.errstate(all="ignore"):
        vectors = found.vectors / scales
        u, v = (vectors / np.linalg.norm(vectors, axis=2, keepdims=True)).transpose(1, 0, 2)
    sali = np.minimum(np.linalg.norm(u + v, axis=1), np.linalg.norm(u - v, axis=1))
    lyapunov = found.log_lengths(scales).max(axis=1) / duration
    return Indicators({"lyapunov": lyapunov, "sali": sali}, found.status, found.energy_error)


class _Leg(NamedTuple):
    """A stretch of some orbits, after which their tangent vectors have been made orthonormal again."""

    time: float
    end: Tangents
    bases: np.ndarray
    growth: np.ndarray  # its logarithm, along each vector of a basis
    spread: float  # ln of the longest vector's length over the least growth, in the worst orbit


def _leg(motion: Motion, states: np.ndarray, bases: np.ndarray, scales: np.ndarray, time: float) -> _Leg:
    end = motion.linearised(states, bases * scales, time)
    end = end._replace(vectors=end.vectors / scales)
    finished = end.status == Status.FINISHED
    basis, parts = qr(np.where(finished[:, None, None], end.vectors, bases).mT)
    lengths = np.maximum(abs(np.diagonal(parts, axis1=1, axis2=2)), np.finfo(float).tiny)
    growth = np.log(lengths) + end.exponents * math.log(2)
    spread = (end.log_lengths().max(axis=1) - growth.min(axis=1))[finished].max(initial=0)
    return _Leg(time, end, basis.mT, growth, spread)


def spectrum(motion: Motion, states: np.ndarray, duration: float) -> Indicators:
    """Return all the Lyapunov exponents of each orbit.

    A whole basis of tangent vectors is made orthonormal again after each leg of the orbit (Benettin et al.,
    1980). The exponents so far tell how long a leg can be before the least stretched direction is lost.
    """
    _check(duration)
    (size, dimension), duration = states.shape, motion.whole_steps(duration)
    radius = motion.escape_radii(states).max(initial=2.0)  # the same in each leg
    motion = replace(motion, escape_radius=radius, tolerance=min(motion.tolerance, _SPECTRUM_TOLERANCE))
    basis, _ = qr(_generic_vector(dimension)[:, None], complete=True)
    now, bases, growth = states.copy(), np.tile(basis.T, (size, 1, 1)), np.zeros((size, dimension))
    scales, errors = motion.scales(states).state[:, None], np.zeros(size)
    status, time, progress = np.zeros(size, np.int8), 0.0, Progress("spectrum")
    while time < duration and len(going := np.flatnonzero(status == Status.FINISHED)):
        spread = max(np.ptp(growth[going], axis=1).max(), _SPREAD_PER_LEG)
        planned = max(three_digits(time * _SPREAD_PER_LEG / spread), 1e-6 * duration * (time == 0))
        later = replace(motion, theta0=motion.theta0 + (0 if motion.frozen else motion.system.rate * time))
        tried = []
        for length in dict.fromkeys(
            motion.whole_steps(min(planned, duration - time) / 2**n) for n in range(_HALVINGS)
        ):
            tried.append(_leg(later, now[going], bases[going], scales[going], length))
            if tried[-1].spread <= _MOST_SPREAD:
                break
        leg = min(tried, key=lambda leg: leg.spread)
        now[going], bases[going], status[going] = leg.end.states, leg.bases, leg.end.status
        growth[going] += leg.growth
        errors[going] += np.nan if leg.end.energy_error is None else leg.end.energy_error
        time = duration if leg.time == duration - time else time + leg.time
        progress(round(time / duration, 2))  # the first legs are short, and say nothing of the pace
    exponents = -np.sort(-growth / duration, axis=1)
    return Indicators(
        {f"lyapunov_{number}": own for number, own in enumerate(exponents.T, 1)}, status, errors
    )
