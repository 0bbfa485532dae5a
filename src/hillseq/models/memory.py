"""The memory model: a few hidden regimes, between which a trajectory switches slowly.

Within a regime, the next pulse's colour depends on the present colour and on how long it has lasted,
counted up to `depth`. The fit maximises the likelihood of the colours, and never sees c_s or P(τ).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numba import njit

from hillseq.models.chain import Chain
from hillseq.sequences.bins import BLUE, GREY, RED

_FIRST_CUTS = {1: [], 2: [0.9], 3: [0.1, 0.9], 4: [0.1, 0.85, 0.97]}  # quantiles of the running mean
MAX_REGIMES = max(_FIRST_CUTS)
_WINDOW = 32
_CONVERGED = 2e-7  # gain in log likelihood per pulse
_MAX_ITERATIONS = 300


def _next_context(depth: int) -> np.ndarray:
    """[context, colour]. Context 0 is grey; 1 .. depth are the ages of a blue run, and the rest of a red."""
    table = np.zeros((2 * depth + 1, 3), np.int64)
    for colour, first in [(BLUE, 1), (RED, depth + 1)]:
        table[:, colour] = first
        table[first : first + depth, colour] = first + np.minimum(np.arange(1, depth + 1), depth - 1)
    return table


@dataclass(frozen=True)
class MemoryModel:
    switch: np.ndarray  # [i, j]: the probability that regime i is followed by regime j
    emit: np.ndarray  # [regime, context, colour]: the probability of the next pulse's colour
    first: np.ndarray  # the probability of each regime at a record's first pulse

    @property
    def depth(self) -> int:
        return self.emit.shape[1] // 2

    @property
    def chain(self) -> Chain:
        """The same model with (regime, context) as its state."""
        moves = np.eye(self.emit.shape[1])[_next_context(self.depth)]
        matrix = np.einsum("ij,jcy,cyd->jdic", self.switch, self.emit, moves)
        start = np.einsum("j,jy,yd->jd", self.first, self.emit[:, 0], moves[0]).ravel()
        colours = np.tile(np.repeat([GREY, BLUE, RED], [1, self.depth, self.depth]), len(self.first))
        return Chain(matrix.reshape(len(start), -1), colours, start)

    def regimes(self, length: int) -> pd.DataFrame:
        """Over records of this length: each regime's share, mean stay in pulses, and blue and red shares."""
        occupation = self.chain.occupation(length).mean(axis=0).reshape(len(self.first), -1)
        share = occupation.sum(axis=1)
        blue, red = (part.sum(axis=1) / share for part in np.split(occupation[:, 1:], 2, axis=1))
        with np.errstate(divide="ignore"):
            table = pd.DataFrame(
                {"share": share, "stay": 1 / (1 - self.switch.diagonal()), "blue": blue, "red": red}
            )
        return table.iloc[np.argsort(red - blue)].reset_index(drop=True)

    def deepened(self, depth: int) -> MemoryModel:
        """The same process, with room for longer runs to differ."""
        ages = np.minimum(np.arange(1, depth + 1), self.depth)
        return MemoryModel(self.switch, self.emit[:, [0, *ages, *(self.depth + ages)]], self.first)


def free_parameters(regimes: int, depth: int) -> int:
    return regimes**2 - 1 + 2 * regimes * (2 * depth + 1)


@njit(cache=True, error_model="numpy")
def _expected_counts(
    colours: np.ndarray,
    lengths: np.ndarray,
    next_context: np.ndarray,
    switch: np.ndarray,
    emit: np.ndarray,
    first: np.ndarray,
) -> tuple[float, np.ndarray, np.ndarray, np.ndarray]:
    """The log likelihood, and the expected counts behind each parameter (Baum and Welch's two passes)."""
    n = len(first)
    switches, emitted, firsts = np.zeros(switch.shape), np.zeros(emit.shape), np.zeros(n)
    forward, scale = np.empty((lengths.max(), n)), np.empty(lengths.max())
    contexts, backward, ahead = np.zeros(lengths.max() + 1, np.int64), np.empty(n), np.empty(n)
    likelihood, offset = 0.0, 0
    for length in lengths:
        record, offset = colours[offset : offset + length], offset + length
        for t in range(length):
            contexts[t + 1], total = next_context[contexts[t], record[t]], 0.0
            for j in range(n):
                prior = 0.0 if t else first[j]
                for i in range(n if t else 0):
                    prior += forward[t - 1, i] * switch[i, j]
                forward[t, j] = prior * emit[j, contexts[t], record[t]]
                total += forward[t, j]
            scale[t], likelihood = 1 / total, likelihood + np.log(total)
            for j in range(n):
                forward[t, j] *= scale[t]
        backward[:] = 1.0
        for t in range(length - 1, -1, -1):
            for j in range(n):
                emitted[j, contexts[t], record[t]] += forward[t, j] * backward[j]
                ahead[j] = backward[j] * emit[j, contexts[t], record[t]] * scale[t]
            for i in range(n if t else 0):
                total = 0.0
                for j in range(n):
                    switches[i, j] += forward[t - 1, i] * switch[i, j] * ahead[j]
                    total += switch[i, j] * ahead[j]
                backward[i] = total
        firsts += forward[0] * backward
    return likelihood, switches, emitted, firsts


def _from_counts(*counts: np.ndarray) -> MemoryModel:
    """A hundredth of a count everywhere keeps what was never seen possible."""
    return MemoryModel(*((count + 0.01) / (count + 0.01).sum(axis=-1, keepdims=True) for count in counts))


def first_guess(colours: np.ndarray, regimes: int) -> MemoryModel:
    """Regimes cut from the colours' running mean, so that the fit needs no random start."""
    mean = np.convolve(colours, np.ones(_WINDOW) / _WINDOW, "same")
    regime = np.searchsorted(np.quantile(mean, _FIRST_CUTS[regimes]), mean)
    switches = np.bincount(regime[:-1] * regimes + regime[1:], minlength=regimes**2).reshape(regimes, -1)
    emitted = np.bincount(regime * 3 + colours, minlength=3 * regimes).reshape(regimes, 1, 3)
    return _from_counts(switches + 10, np.repeat(emitted + 1, 3, axis=1), switches.sum(axis=1) + 1)


def fit_memory(colours: np.ndarray, lengths: np.ndarray, model: MemoryModel) -> MemoryModel:
    """Climb from `model` to the nearest maximum of the likelihood. `colours` holds the records end to end."""
    table, before = _next_context(model.depth), -np.inf
    for _ in range(_MAX_ITERATIONS):
        likelihood, *counts = _expected_counts(colours, lengths, table, model.switch, model.emit, model.first)
        model = _from_counts(*counts)
        if likelihood - before < _CONVERGED * len(colours):
            break
        before = likelihood
    return model
