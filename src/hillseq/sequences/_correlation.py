"""The correlation factor c_s (Sec. VI), for measured sequences and for models alike."""

import numpy as np


def c_s_from_variance(variance: np.ndarray, taus: np.ndarray, single: np.ndarray | float) -> np.ndarray:
    """Return the correlation factor c_s(τ) = Var(Q_τ) / (τ Var(Q_1)), which is 1 for independent pulses.

    Q_τ is the sum of τ successive pulses. `variance` holds Var(Q_τ) at each of `taus` along its last axis,
    and `single` is Var(Q_1), the variance of one pulse.
    """
    return variance / taus / single


def variance_from_covariance(covariance: np.ndarray, taus: np.ndarray) -> np.ndarray:
    """Return the variance of a sum of τ stationary pulses, Σ (τ - |t|) C(t) over the lags |t| < τ.

    `covariance` holds the pulses' autocovariance C(t) for t = 0, 1, ..., up to at least max(taus) - 1.
    """
    return np.cumsum(2 * np.cumsum(covariance) - covariance[0])[taus - 1]
