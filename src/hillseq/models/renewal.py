"""c_s(τ) from how long stays last and from the mean pulse in them, if each stay forgets the one before."""

from typing import NamedTuple

import numpy as np

from hillseq.sequences._correlation import c_s_from_variance, variance_from_covariance
from hillseq.sequences._runs import runs_of
from hillseq.sequences.stays import pairs_within


class Stays(NamedTuple):
    """What the prediction knows, for each group of trajectories or summed. Kind 0 is outside every stay."""

    within: np.ndarray  # [kind, t]: the pairs of pulses, t apart, that lie in one stay of that kind
    pairs: np.ndarray  # [t]: those that lie in one trajectory
    sums: np.ndarray  # [kind]: of the pulses
    squares: np.ndarray  # of all pulses

    @classmethod
    def of(
        cls,
        values: np.ndarray,
        kind: np.ndarray,
        trajectory: np.ndarray,
        group: np.ndarray,
        shape: tuple[int, int, int],
    ) -> "Stays":
        """From each pulse's value, kind, trajectory and group. `shape` counts the groups, kinds and lags."""
        (groups, kinds, lags), owner = shape, group * shape[1] + kind
        (first, lengths), (start, records) = runs_of(kind, trajectory), runs_of(trajectory, trajectory)
        return cls(
            pairs_within(lengths, owner[first], groups * kinds, lags - 1).reshape(shape),
            pairs_within(records, group[start], groups, lags - 1),
            np.bincount(owner, values, groups * kinds).reshape(groups, kinds),
            np.bincount(group, values**2, groups),
        )

    @property
    def means(self) -> np.ndarray:
        """The mean pulse of each kind, less that of all."""
        return self.sums / np.maximum(self.within[:, 0], 1) - self.sums.sum() / self.pairs[0]

    @property
    def lasting(self) -> np.ndarray:
        """[kind, t]: the chance that a pulse is in such a stay, and the t-th after it still in the same.

        Only pulses whose record goes on for t more are asked, so a record's end cuts no stay short.
        """
        return self.within / np.maximum(self.pairs, 1)

    def c_s(self, taus: np.ndarray) -> np.ndarray:
        """Each pulse outside the stays is taken to start one, or not, by chance. No τ may exceed the lags."""
        outside, lasting = self.lasting[0, 0], self.lasting[1:]
        heights = self.means[1:] - self.means[0]
        products = heights**2 @ lasting + _across_stays(lasting, heights, outside)
        covariance = products - (heights @ lasting[:, 0]) ** 2
        covariance[0] = self.squares / self.pairs[0] - (self.sums.sum() / self.pairs[0]) ** 2
        return c_s_from_variance(variance_from_covariance(covariance, taus), taus, covariance[0])


def _across_stays(lasting: np.ndarray, heights: np.ndarray, outside: float) -> np.ndarray:
    """The mean product of two heights in different stays, at each lag: the renewal equation, by FFT.

    From the first pulse its stay runs out. Then come rounds of one pulse outside and perhaps a stay, until
    the stay that holds the second. `outside` is the share of the pulses that are in no stay.
    """
    lags = lasting.shape[1]
    longer = -np.diff(lasting, append=lasting[:, -1:])  # per pulse, the stays of more than t
    rounds = np.append(0, -np.diff(longer.sum(axis=0) / outside, prepend=1))[:lags]  # their lengths' chances
    damping = 1e-3 ** (np.arange(lags) / lags)  # so that what wraps round the transform is below 1e-12
    ends, renewals = (np.fft.rfft(series * damping, 4 * lags) for series in (heights @ longer, rounds))
    across = np.fft.irfft(ends**2 / (1 - renewals), 4 * lags)[:lags] / damping / outside
    return np.append([0, 0], across)[:lags]
