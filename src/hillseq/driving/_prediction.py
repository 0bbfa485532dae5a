"""Predicting an infinitely slow cycle, by the method that suits the system's degrees of freedom."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hillseq.atlas import Forecast
from hillseq.core import Motion, Origin
from hillseq.driving._experiment import Prediction
from hillseq.driving._part import Triple, with_edges
from hillseq.errors import InputError
from hillseq.separatrices import Outcome, slow_cycle

RESOLUTION = 128
_UNSETTLED = {1: 0.05, 2: 0.5}  # by freedoms: a relatively wider interval of ⟨ΔE²⟩ gets a remark
_LEAST_ERROR = {1: 0.0, 2: 0.25}  # of ⟨ΔE²⟩, since coarser atlases can agree with the best by chance
_GROUPS = 1024  # equally likely gains, which stand for all the walkers


def _spanned(values: Sequence[float], noise: float = 0.0, least_error: float = 0.0) -> Triple:
    """Return the first value, with an interval that reaches the others."""
    value, *others = map(float, values)
    reach = max(max(abs(value - other) for other in others) + noise, least_error * abs(value))
    return value, value - reach, value + reach


def _moment(outcomes: Sequence[Outcome], power: int, noise: float, least_error: float = 0.0) -> Triple:
    return _spanned(
        [(own.probabilities * own.gains**power).sum() for own in outcomes], noise**power, least_error
    )


def _later_cycles(walks: Sequence[np.ndarray], noise: float) -> dict[str, float]:
    """Return the rate scan's measures of several cycles, from each atlas's gains as [cycle, walker]."""
    half, cycles = len(walks[0]) // 2, len(walks[0])
    growths = [(own[-1].var() - own[half - 1].var()) / (cycles - half) for own in walks]
    correlations = [np.corrcoef(own[0], own[1] - own[0])[0, 1] for own in walks]
    return with_edges(
        growth_per_cycle=_spanned(growths, noise**2, _LEAST_ERROR[2]),
        cycle_correlation=_spanned(correlations),
    )


def _limit(motion: Motion, outcomes: dict[str, Sequence[Outcome]], attrs: dict[str, Any]) -> Prediction:
    """Sum up each direction's outcomes, of which the first is the best."""
    rows, branches, remarks, noise = [], [], [], attrs.get("least_gain", 0.0)
    freedoms = freedoms_of(motion)
    for direction, own in outcomes.items():
        mean, (square, low, high) = _moment(own, 1, noise), _moment(own, 2, noise, _LEAST_ERROR[freedoms])
        moments = with_edges(mean_gain=mean, mean_square_gain=(square, max(low, 0.0), high))
        rows.append({"direction": direction, **moments})
        branches += [(direction, float(gain), float(share)) for gain, share in zip(*own[0], strict=True)]
        if square < noise**2:
            remarks.append(f"The spreading in the {direction} cycle cannot be told from 0.")
        elif high - square > _UNSETTLED[freedoms] * square:
            remarks.append(f"The {direction} cycle has not converged, so raise the resolution.")
    if freedoms == 2 and attrs["resolution"] < RESOLUTION:
        remarks.append(f"Below the resolution {RESOLUTION}, ⟨ΔE²⟩ can be far off, even outside its interval.")
    attrs = Origin(motion.system, motion.theta0, True).attrs() | attrs
    return Prediction(attrs, rows, branches, remarks)


def _grouped(gains: np.ndarray) -> Outcome:
    groups = np.array_split(np.sort(gains), _GROUPS)
    return Outcome(
        np.array([own.mean() for own in groups]), np.array([len(own) for own in groups]) / len(gains)
    )


def freedoms_of(motion: Motion) -> int:
    """Return the system's degrees of freedom, or refuse one whose slow limit cannot be predicted."""
    if (freedoms := len(motion.system.variables) // 2) > 2:
        raise InputError(
            "the slow limit is predicted only for one or two degrees of freedom, and the system has"
            f" {freedoms}; measure it with rate_scan"
        )
    return freedoms


def predict(
    motion: Motion,
    energy: float,
    ensembles: Sequence[np.ndarray | None] = (None,),
    resolution: int = RESOLUTION,
    duration: float | None = None,
    seed: int = 0,
    cycles: int = 1,
) -> list[Prediction]:
    """Predict slow cycles from the phase of the frozen `motion`, for each of some `ensembles`.

    Each is some starts on the surface of this energy, or None for all of it.
    """
    attrs: dict[str, Any] = {"energy": energy, "resolution": resolution}
    if freedoms_of(motion) == 1:
        if any(starts is not None for starts in ensembles):
            raise InputError("with one degree of freedom the start is a whole surface; give only its energy")
        if cycles > 1:
            raise InputError("with one degree of freedom only the first cycle is predicted")
        coarse, fine = slow_cycle(motion, energy, [resolution // 2, resolution])
        return [_limit(motion, {name: (fine[name], coarse[name]) for name in fine}, attrs)] * len(ensembles)
    forecast, limits = Forecast(motion, energy, resolution, duration, seed), []
    attrs |= {"seed": seed, "least_gain": forecast.least_gain}
    for starts in ensembles:
        walks = forecast.gains(starts, cycles)
        limit = _limit(
            motion, {name: [_grouped(gains[0]) for gains in own] for name, own in walks.items()}, attrs
        )
        for row in limit.moments if cycles > 1 else []:
            row |= _later_cycles(walks[row["direction"]], forecast.least_gain)
        limits.append(limit)
    return limits
