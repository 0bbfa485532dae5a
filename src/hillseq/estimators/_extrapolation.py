"""The limit of a quantity as the rate of driving goes to zero."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import curve_fit

from hillseq.sequences.resampling import Measured, normal_interval

SLOWEST = 3


def _weighted_fit(
    law: Callable[..., np.ndarray], x: np.ndarray, y: np.ndarray, errors: np.ndarray, guess: float
) -> tuple[tuple[float, float, float], float]:
    """Fit y = law(x, a, b) by χ², from a = 0 and b = `guess`. Return a with its 95% interval, and b.

    The interval widens by the root of the reduced χ² if that exceeds 1.
    """
    best, covariance = curve_fit(law, x, y, (0, guess), errors, absolute_sigma=True, method="trf")
    scatter = np.sum(((law(x, *best) - y) / errors) ** 2) / (len(errors) - 2)
    return normal_interval(best[0], np.sqrt(covariance[0, 0] * max(scatter, 1))), best[1]


def line_to_zero_rate(
    rates: np.ndarray, gains: np.ndarray, errors: np.ndarray
) -> tuple[tuple[float, float, float], float]:
    """Fit a straight line to the gains at the three lowest rates, weighted by their standard errors.

    Returns the gain at rate 0, as (value, low, high), and the line's slope.
    """
    slowest, unit = np.argsort(rates)[:SLOWEST], np.median(rates)
    points = rates[slowest] / unit, gains[slowest], errors[slowest]
    limit, slope = _weighted_fit(lambda x, limit, slope: limit + slope * x, *points, gains.mean())
    return limit, slope / unit


def slow_limit(rates: np.ndarray, gains: np.ndarray, errors: np.ndarray) -> Measured:
    """Describe how a gain per cycle, with these standard errors, behaves as the rate of driving falls.

    `limit` is its value at rate 0, by `line_to_zero_rate`. `exponent` is that of a power law through all the
    rates. Linear response (the Kubo formula, Sec. VIII) gives a limit of 0 and an exponent of 1.
    """
    limit, _ = line_to_zero_rate(rates, gains, errors)
    points = rates / np.median(rates), gains, errors
    exponent, _ = _weighted_fit(lambda x, exponent, size: size * x**exponent, *points, gains.mean())
    return {"limit": limit, "exponent": exponent}
