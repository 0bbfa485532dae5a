"""From raw integrals to pulses, and from pulses to bins.

Throughout, the pulses of one trajectory are adjacent and in order, and `trajectory` says whose each is.
"""

import numpy as np

from hillseq.errors import InputError


def pulse_values(F: np.ndarray, T: np.ndarray, kind: str = "area") -> np.ndarray:
    """The `area` -∫(f - ⟨f⟩)dt with ⟨f⟩ = ΣF/ΣT, the `height` area/T, or the `raw` area -∫f dt."""
    if not len(F):
        raise InputError(
            "there are no complete pulses: every orbit escaped, or none crossed the section twice"
        )
    area = T * (F.sum() / T.sum()) - F
    if kind == "height":
        return area / np.maximum(T, 1e-15)  # two crossings at a star can round to one instant
    return {"area": area, "raw": -F}[kind]


def equal_count_bins(values: np.ndarray, bins: int = 10) -> np.ndarray:
    """Each value's bin, from 0 (blue, the smallest values) to `bins - 1` (red, the largest)."""
    if len(values) < bins or not np.isfinite(values).all():
        raise InputError(f"{bins} bins need at least {bins} values, all of them finite")
    labels = np.searchsorted(np.quantile(values, np.arange(1, bins) / bins), values, side="right")
    share = len(values) / bins
    if np.abs(np.bincount(labels, minlength=bins) - share).max() > 1 + 0.05 * share:
        raise InputError(f"too many values are equal to make {bins} bins of equal count")
    return labels


def transition_matrix(labels: np.ndarray, trajectory: np.ndarray, bins: int) -> np.ndarray:
    """P[n, m], the probability that a pulse in bin m is followed by one in bin n."""
    pairs = (labels[1:] * bins + labels[:-1])[trajectory[1:] == trajectory[:-1]]
    counts = np.bincount(pairs, minlength=bins**2).reshape(bins, bins)
    return counts / counts.sum(axis=0)


def digitise(values: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """Replace each value by the mean of its region: blue, red, or all the bins between (Appendix D)."""
    region = (labels > 0).astype(np.intp) + (labels == labels.max())
    return (np.bincount(region, values) / np.bincount(region))[region]


def running_mean(values: np.ndarray, trajectory: np.ndarray, window: int) -> np.ndarray:
    """The mean of the `window` pulses that start at each one; NaN where the trajectory ends first."""
    means = np.convolve(values, np.ones(window) / window)[window - 1 :]
    last = np.append(trajectory[window - 1 :], [-1] * (window - 1))
    return np.where(last == trajectory, means, np.nan)


def sticky_stretches(values: np.ndarray, trajectory: np.ndarray, window: int, share: float) -> np.ndarray:
    """+1 on red stretches, -1 on blue, else 0: the windows whose mean is in the top or bottom `share`."""
    means = running_mean(values, trajectory, window)
    low, high = np.nanquantile(means, [share, 1 - share])
    return np.sign(
        np.convolve((means > high).astype(int) - (means < low), np.ones(window, int))[: len(values)]
    )
