"""Frozen orbits as points in a space of time averages, where all orbits of one torus or sea coincide.

That space is the ergodic quotient (Budišić and Mezić, arXiv:1204.2050). The averages are taken
under a smooth window, which makes them converge quickly on a torus.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hillseq._portable import cos_sin
from hillseq.core import INTEGRAL, STATE, Motion, Status
from hillseq.ensemble import ChaosTest

_SAMPLES = 1024  # of each orbit
_DEGREE = 4  # functions of each variable
_SOFTNESS = 1.5  # mean deviations from the centre, beyond which a variable's functions level off
_TESTED, _CHAOTIC = 0.75, 12.0  # the part of the time in which a chaotic orbit stretches by so many e-folds
_MARGIN = 0.05  # mean deviations, by which an orbit's box is widened
_LOT, _CHUNK = 512, 16  # orbits that are followed, and averaged, at once


class Survey(NamedTuple):
    """What a stretch of frozen motion shows of each orbit."""

    averages: np.ndarray  # [orbit, function]
    blur: np.ndarray  # the squared distance between the averages of a chaotic orbit's halves; 0 if regular
    force: np.ndarray  # the mean of ∂H/∂θ
    low: np.ndarray  # the corners of a box round the orbit, as [orbit, variable]
    high: np.ndarray
    is_whole: np.ndarray  # False if the orbit ended early

    def take(self, rows: np.ndarray | slice) -> "Survey":
        return Survey(*(column[rows] for column in self))


class Lens(NamedTuple):
    """What makes the orbits of one surface comparable in any units: its size, and the time to watch them."""

    centre: np.ndarray
    spread: np.ndarray
    duration: float

    @classmethod
    def suited_to(cls, states: np.ndarray, duration: float) -> "Lens":
        centre = states.mean(axis=0)
        return cls(centre, abs(states - centre).mean(axis=0), duration)


def _window(places: np.ndarray) -> np.ndarray:
    weights = (places * (1 - places)) ** 3
    return weights / weights.sum()


def _functions(states: np.ndarray, lens: Lens, angles: list[int]) -> np.ndarray:
    """Return 1 and each variable's Chebyshev polynomials or harmonics, as [orbit, function, time]."""
    found = [np.ones(states.shape[:2])]
    for place in range(states.shape[2]):
        if place in angles:
            found += [part for n in range(1, _DEGREE // 2 + 1) for part in cos_sin(n * states[..., place])]
            continue
        offset = (states[..., place] - lens.centre[place]) / lens.spread[place]
        own = [found[0], offset / np.sqrt(offset * offset + _SOFTNESS**2)]
        while len(own) <= _DEGREE:
            own.append(2 * own[1] * own[-1] - own[-2])
        found += own[1:]
    return np.stack(found, axis=1)


def _halves(states: np.ndarray, lens: Lens, angles: list[int]) -> np.ndarray:
    """Return each half's part of the averages of products of two variables' functions; finer count less."""
    functions = _functions(states, lens, angles)
    weighted = functions * _window((np.arange(_SAMPLES) + 0.5) / _SAMPLES)
    products = np.array(
        [weighted[..., half] @ functions[..., half].mT for half in np.s_[: _SAMPLES // 2, _SAMPLES // 2 :]]
    )
    variable, degree = np.divmod(np.arange(functions.shape[1]) - 1, _DEGREE)
    degree = np.where(variable < 0, 0, degree + 1)
    first, second = np.nonzero(variable[:, None] < variable)
    return products[..., first, second] / (1 + degree[first] ** 2 + degree[second] ** 2)


def survey(motion: Motion, states: np.ndarray, lens: Lens) -> Survey:
    """Follow the orbits of a frozen `motion` from these states."""
    system, factor = motion.system._force(motion.theta0)
    motion, step = replace(motion, system=system), lens.duration / _SAMPLES
    halves, force, boxes, status = [], [], [], []
    for lot in np.array_split(states, -(-len(states) // _LOT)):
        orbits = motion.follow(lot, lens.duration, times=step * np.arange(_SAMPLES), crossings=False)
        for chunk in np.array_split(orbits.samples, -(-len(lot) // _CHUNK)):
            halves.append(_halves(chunk[..., STATE], lens, system._cell))
        force.append(np.diff(orbits.samples[..., INTEGRAL]) @ _window(np.arange(1, _SAMPLES) / _SAMPLES))
        boxes.append([orbits.samples.min(axis=1), orbits.samples.max(axis=1)])
        status.append(orbits.status)
    (early, late), (low, high) = np.hstack(halves), np.hstack(boxes)[..., STATE]
    margin = _MARGIN * lens.spread
    margin[system._cell] = np.inf
    test = ChaosTest(_TESTED * lens.duration, lens.spread.tolist())
    is_chaotic = test.stretching(replace(motion, signal=False), states, lambda _: None) > _CHAOTIC
    return Survey(
        averages=(early + late).astype(np.float32),
        blur=is_chaotic * np.square(2 * (early - late)).sum(axis=1),
        force=factor * np.concatenate(force) / step,
        low=low - margin,
        high=high + margin,
        is_whole=np.concatenate(status) == Status.FINISHED,
    )
