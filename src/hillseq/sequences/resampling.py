"""Bootstrap intervals. Trajectories are resampled whole, which respects the correlations along them."""

import math
from collections.abc import Callable, Iterator

import numpy as np

Measured = dict[str, tuple[float, float, float]]
"""Named quantities, each as (value, low, high), where low and high bound a 95% interval."""

_LARGE_SAMPLE, _MANY_RESAMPLES = 1000, 400  # from these on, the bootstrap's own band covers about 95%


def resampled(
    tallies: list[np.ndarray], resamples: int, rng: np.random.Generator
) -> Iterator[list[np.ndarray]]:
    """Yield bootstrap resamples of tallies that have a row for each trajectory.

    Each resample draws as many trajectories as there are, with replacement, and sums each tally over them.
    """
    n, floats = len(tallies[0]), [tally.astype(float) for tally in tallies]
    for _ in range(resamples):
        weights = np.bincount(rng.integers(n, size=n), minlength=n).astype(float)
        yield [np.einsum("i,i...->...", weights, tally) for tally in floats]


def interval(replicates: list[float]) -> tuple[float, float]:
    """Return the central 95% of a quantity's bootstrap values, leaving out those that are not finite."""
    finite = np.array(replicates)[np.isfinite(replicates)]
    low, high = np.quantile(finite, [0.025, 0.975]) if len(finite) else (np.nan, np.nan)
    return float(low), float(high)


def bootstrap(
    measure: Callable[..., dict[str, float]],
    arrays: list[np.ndarray],
    resamples: int,
    rng: np.random.Generator,
) -> Measured:
    """Return the quantities that `measure(*arrays)` finds, each with its 95% percentile interval.

    The rows of each array are independent units, such as trajectories, and each array is resampled on its
    own.
    """
    draws = [measure(*(a[rng.integers(len(a), size=len(a))] for a in arrays)) for _ in range(resamples)]
    return {
        name: (value, *interval([draw[name] for draw in draws])) for name, value in measure(*arrays).items()
    }


def normal_interval(value: float, error: float) -> tuple[float, float, float]:
    """Return (value, low, high) for a normally distributed estimate: 1.96 standard errors to each side."""
    return value, value - 1.96 * error, value + 1.96 * error


def mean_with_interval(values: np.ndarray) -> tuple[float, float, float]:
    """Return the mean of many independent values, and the edges of its 95% interval."""
    return normal_interval(values.mean(), values.std(ddof=1) / np.sqrt(len(values)))


def ratio(top: tuple[float, float, float], bottom: tuple[float, float, float]) -> tuple[float, float, float]:
    """Divide two independent positive estimates, each (value, low, high). Errors add in the logarithm."""
    with np.errstate(divide="ignore", invalid="ignore"):
        value = np.divide(top[0], bottom[0])
        factor = np.exp(np.hypot(*(np.log(np.divide(high, low)) / 2 for _, low, high in (top, bottom))))
        return value, value / factor, value * factor


def whole_band(curve: np.ndarray, draws: np.ndarray, size: float = math.inf) -> tuple[np.ndarray, np.ndarray]:
    """Return the edges of a simultaneous 95% band, which holds the true curve at all of its points at once.

    `draws` has a bootstrap resample of the curve in each row, and `size` is the number of trajectories that
    were resampled. The band is the same number of standard errors wide at each point: the 95% quantile of
    the resamples' largest deviation. With few trajectories or resamples that quantile is too small, so the
    number is then at least Šidák's bound for independent points, from Student's t.
    """
    errors = draws.std(axis=0, ddof=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        reach = np.quantile(np.nan_to_num(abs(draws - curve) / errors).max(axis=1), 0.95)
    if size < _LARGE_SAMPLE or len(draws) < _MANY_RESAMPLES:
        from scipy.special import stdtrit  # slow to import

        freedom = 1 / (1 / (size - 1) + 1 / (len(draws) - 1))  # both limit how well the errors are known
        sidak = stdtrit(freedom, (1 + 0.95 ** (1 / len(curve))) / 2)
        reach = max(reach, sidak / math.sqrt(1 - 1 / size))  # the bootstrap's variance is low by 1/size
    return curve - reach * errors, curve + reach * errors
