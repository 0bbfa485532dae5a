"""The paper's minimal Markov model (Sec. V): a central chaotic region, and sticky regions beside it.

Each sticky region has n1 cells that exchange with the centre, here called its *porch*, and n2 cells that
exchange only with the porch, its *trap*.
"""

from dataclasses import dataclass

import numpy as np

from hillseq.errors import InputError
from hillseq.models.chain import Chain
from hillseq.sequences.bins import BLUE, GREY, RED
from hillseq.sequences.survival import longer_than, survival

_MIN_RUNS = 10  # a point of P(τ) that rests on fewer runs is too noisy to fit
_SLOWEST_EXIT = 1e-3  # where the search for Q_s ends, as a share of the fastest


def _survival(P_s: float, R_s: np.ndarray | float, Q_s: np.ndarray | float, length: int) -> np.ndarray:
    porch, trap, total = 1 / (1 + R_s), R_s / (1 + R_s), []
    for _ in range(length):
        total.append(porch + trap)
        inward = Q_s * (R_s * porch - trap)
        porch, trap = porch * (1 - (1 - P_s) * (1 + R_s)) - inward, trap + inward
    return np.array(total)


@dataclass(frozen=True)
class StickyRegion:
    """One sticky region of the minimal model.

    P_s is the probability to stay in the region for one more pulse, R_s = n2/n1 is the relative size of its
    trap, and Q_s is the probability to leave the trap in one step. Without a trap, R_s is 0 and Q_s is NaN.
    """

    P_s: float
    R_s: float = 0.0
    Q_s: float = np.nan

    @property
    def trap_exit(self) -> float:
        """The probability Q_s to leave the trap, or 1 if the region has no trap."""
        return self.Q_s if self.R_s else 1.0

    @property
    def S(self) -> float:
        """The stickiness Σ P(τ) = 1/(1 - P_s) + R_s/((1 + R_s) Q_s)."""
        return 1 / (1 - self.P_s) + self.R_s / (1 + self.R_s) / self.trap_exit

    @property
    def at_end_of_search(self) -> bool:
        """Whether Q_s is the least that `fit_region` tries, which means that the tail does not fix it."""
        excess = self.S - 1 / (1 - self.P_s)
        return self.R_s > 0 and self.Q_s < 1.001 * _SLOWEST_EXIT * _fastest_exit(self.P_s, excess)

    def survival(self, length: int) -> np.ndarray:
        """Return the survival probability P(τ) in the region, for τ from 0 to `length` - 1."""
        return _survival(self.P_s, self.R_s, self.trap_exit, length)


def trap_excess(counts: np.ndarray) -> float:
    """Return S - 1/(1 - P_s), the part of the stickiness that needs a trap, from counts of runs by length."""
    P = survival(counts)
    return float(P.sum() - 1 / (1 - P[1]))


def _fastest_exit(P_s: float, excess: float) -> float:
    """Return the largest Q_s for which every transition probability of the region is valid."""
    return min(1, (np.sqrt(1 + 4 * P_s / excess) - 1) / 2)


def largest_trap(P_s: float, excess: float) -> float:
    """Return the largest R_s that gives this `trap_excess`, whatever the tail of P(τ)."""
    trapped = excess * _fastest_exit(P_s, excess) if excess > 0 else 0.0
    return float(trapped / (1 - trapped))


def fitted_length(counts: np.ndarray) -> int:
    """Return how many points of P(τ) rest on enough runs to be fitted, from counts of runs by length."""
    return max(3, int(np.sum(longer_than(counts) >= _MIN_RUNS)))


def fit_region(counts: np.ndarray, length: int | None = None) -> StickyRegion:
    """Fit a region to the number of runs of each length (Appendix D).

    P_s and S are matched exactly, which ties R_s to Q_s. Q_s then fits log P(τ), τ ≥ 2, by least squares
    among the values that keep every probability valid. If S ≤ 1/(1 - P_s), no trap can give it.
    `length` is the number of points of P(τ) to use, by default `fitted_length`.
    """
    P = survival(counts)
    P_s, excess = float(P[1]), trap_excess(counts)
    if excess <= 0:
        return StickyRegion(P_s)
    Q_s = _fastest_exit(P_s, excess) * np.geomspace(_SLOWEST_EXIT, 1 - 1e-9, 1500)
    R_s = excess * Q_s / (1 - excess * Q_s)
    length = max(3, min(length or fitted_length(counts), int(np.count_nonzero(P))))
    with np.errstate(divide="ignore"):
        misfit = np.log(_survival(P_s, R_s, Q_s, length)[2:] / P[2:length, None]) ** 2
    best = np.argmin(misfit.sum(axis=0))
    return StickyRegion(P_s, float(R_s[best]), float(Q_s[best]))


@dataclass(frozen=True)
class MinimalModel:
    """The minimal Markov model: a central region, and sticky `regions` beside it.

    Each region holds a share P_0 of the pulses, and gives the signal its own value f. State 0 is the centre,
    whose value makes the mean zero. Region i has the states 2i + 1, its porch, and 2i + 2, its trap.
    """

    regions: tuple[StickyRegion, ...]
    f: tuple[float, ...]
    P_0: float | tuple[float, ...] = 0.1  # one for all, or one for each

    @property
    def shares(self) -> np.ndarray:
        """The share of all pulses that each sticky region holds."""
        return np.broadcast_to(self.P_0, len(self.regions))

    @property
    def occupation(self) -> np.ndarray:
        """The stationary probability of each state."""
        pairs = zip(self.shares, self.regions, strict=True)
        shares = [P_0 * n / (1 + region.R_s) for P_0, region in pairs for n in (1, region.R_s)]
        return np.array([1 - sum(shares), *shares])

    @property
    def signal(self) -> np.ndarray:
        """The value of a pulse in each state."""
        return np.array([-self.shares @ self.f / self.occupation[0], *np.repeat(self.f, 2)])

    @property
    def _entries(self) -> np.ndarray:
        P = np.zeros((len(self.occupation),) * 2)
        for i, region in enumerate(self.regions):
            porch, trap = 2 * i + 1, 2 * i + 2
            P[porch, 0] = self.shares[i] * (1 - region.P_s) / self.occupation[0]
            P[0, porch] = (1 - region.P_s) * (1 + region.R_s)
            P[trap, porch], P[porch, trap] = region.R_s * region.trap_exit, region.trap_exit
        return P + np.diag(1 - P.sum(axis=0))

    @property
    def exists(self) -> bool:
        """Whether every transition probability is valid. Large regions that are soon left break this."""
        return bool(self._entries.min() >= -1e-12)

    @property
    def matrix(self) -> np.ndarray:
        """The transition matrix: P[n, m] is the probability to go from state m to state n."""
        if not self.exists:
            raise InputError(f"no Markov chain has these parameters: {self}")
        return self._entries.clip(0)

    @property
    def c_s(self) -> float:
        """The correlation factor 2 Σ C(τ)/C(0) - 1, where Σ C(τ) = Σ P_0 S f² over the regions (Sec. VI)."""
        area = self.shares @ [region.S * f**2 for region, f in zip(self.regions, self.f, strict=True)]
        return float(2 * area / (self.occupation @ self.signal**2) - 1)

    @property
    def chain(self) -> Chain:
        """The model as a `Chain`, in which the first region is red and a second one is blue."""
        return Chain(self.matrix, self.occupation, np.array([GREY, RED, RED, BLUE, BLUE])[: len(self.signal)])

    def variance(self, taus: np.ndarray) -> np.ndarray:
        """Return the variance of a sum of τ pulses, for each of `taus`."""
        return self.chain.variance(np.array([self.f[-1], self.signal[0], self.f[0]]), taus)

    def sample(self, trajectories: int, length: int, rng: np.random.Generator) -> np.ndarray:
        """Draw the states of stationary trajectories of the model, one trajectory to a row."""
        thresholds = np.cumsum(self.matrix, axis=0)[:-1]
        states = [rng.choice(len(self.occupation), trajectories, p=self.occupation)]
        for _ in range(length - 1):
            states.append((rng.random(trajectories) > thresholds[:, states[-1]]).sum(axis=0))
        return np.transpose(states)
