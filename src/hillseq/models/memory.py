"""The memory model: runs of red and of blue as they are measured, and one long-lived striped trap.

In the bulk, the probability that a run goes on depends on its age, counted up to a *depth*. In the trap, runs
of one colour follow each other with a single grey pulse between. The trap has two parameters: its share of
that colour's runs, and how long a visit lasts.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hillseq.models.chain import Chain
from hillseq.sequences.bins import BLUE, GREY, RED
from hillseq.sequences.survival import longer_than, survival

GOOD_ENOUGH = 0.10
"""The relative error of P(τ) at which a depth is accepted. New data add noise, and should be within 15%."""
MAX_DEPTH = 12
SMALL_P = 0.01
"""The least survival probability P(τ) that is judged. Smaller values rest on few trajectories."""


def survival_error(predicted: np.ndarray, measured: np.ndarray) -> float:
    """Return the largest relative error of a predicted P(τ), where either curve reaches `SMALL_P`."""
    judged = ~(np.maximum(predicted, measured) < SMALL_P)
    with np.errstate(divide="ignore"):
        return float(np.abs(predicted[judged] / measured[judged] - 1).max())


def run_law(counts: np.ndarray, depth: int) -> np.ndarray:
    """Return the mean number of pulses of each age in one run, from the `counts` of runs of each length.

    All ages from `depth` up are one state, so that the tail is geometric with the right mean.
    """
    longer = np.concatenate([longer_than(counts), np.zeros(depth, int)])
    return np.append(longer[: depth - 1], longer[depth - 1 :].sum()) / longer[0]


def _run_flux(counts: np.ndarray, depth: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the mean flux between the ages of one run, and the probability that it ends at each age."""
    ages, reached = run_law(counts, depth), run_law(counts, depth + 1)[:-1]
    flux = np.diag(reached[1:], -1)
    flux[-1, -1] = ages[-1] - reached[-1]
    return flux, ages - flux.sum(axis=0)


def smallest_depth(counts: np.ndarray) -> int:
    """Return the fewest ages of a run with which the model gives the measured P(τ) to `GOOD_ENOUGH`."""
    measured = survival(counts)
    for depth in range(1, MAX_DEPTH):
        flux, ends = _run_flux(counts, depth)
        ages = flux.sum(axis=0) + ends
        chain = Chain(flux / np.where(ages > 0, ages, 1), ages, np.zeros(depth))
        if survival_error(chain.survival(0, len(measured)), measured) <= GOOD_ENOUGH:
            return depth
    return MAX_DEPTH


@dataclass(frozen=True)
class MemoryModel:
    """A Markov chain whose red and blue runs remember their age, with one long-lived trap."""

    runs: dict[int, np.ndarray]  # for RED and BLUE, how many runs of each length begin per pulse
    depths: dict[int, int]
    handovers: dict[int, float]  # how often, per pulse, each colour is followed at once by the other
    colour: int  # of the trap's stripes
    trapped: float = 0.0  # the trap's share of that colour's runs
    stripes: float = 1.0  # the mean number of them in one visit

    @property
    def most_trapped(self) -> float:
        """The largest share of its colour's runs that the trap can hold: those that touch no other colour."""
        return max(0, 1 - max(self.handovers.values()) / self.runs[self.colour].sum())

    @property
    def parameters(self) -> dict[str, float]:
        """The model's parameters by name.

        They are the trap's share of all pulses, its mean trapping time in pulses and its colour, the two
        depths, and the number of free parameters.
        """
        runs = self.runs[self.colour]
        stay = self.stripes * (1 + run_law(runs, 1)[0]) + 1
        return {
            "trap_share": self.trapped * runs.sum() / self.stripes * stay,
            "trap_stay": stay,
            "trap_is_red": self.colour == RED,
            "red_depth": self.depths[RED],
            "blue_depth": self.depths[BLUE],
            "free_parameters": sum(self.depths.values()) + 4,
        }

    @cached_property
    def _run_fluxes(self) -> dict[int, tuple[np.ndarray, np.ndarray]]:
        return {kind: _run_flux(runs, self.depths[kind]) for kind, runs in self.runs.items()}

    @property
    def chain(self) -> Chain:
        """The model as a Markov chain.

        Its states are grey in the bulk, grey in the trap, and then the ages of red, of blue and of trapped
        runs.
        """
        return self.chain_with(self.trapped, self.stripes)

    def chain_with(self, trapped: float, stripes: float) -> Chain:
        """Return the model's Markov chain with other values of the trap's two parameters."""
        kinds = [RED, BLUE, self.colour]
        sizes = [self.depths[kind] for kind in kinds]
        firsts, flux = 2 + np.cumsum([0, *sizes[:2]]), np.zeros((2 + sum(sizes),) * 2)
        in_trap = trapped * self.runs[self.colour].sum()
        for i, (kind, first, size) in enumerate(zip(kinds, firsts, sizes, strict=True)):
            (within, ends), ages = self._run_fluxes[kind], slice(first, first + size)
            if i < 2:
                grey, begun = 0, self.runs[kind].sum() - in_trap * (kind == self.colour)
                to_other, from_other = self.handovers[kind], self.handovers[kinds[1 - i]]
                flux[firsts[1 - i], ages] = to_other * ends
            else:
                grey, begun, to_other, from_other = 1, in_trap, 0, 0
            flux[ages, ages] = begun * within
            flux[first, grey], flux[grey, ages] = begun - from_other, (begun - to_other) * ends
        flux[0, 1] = flux[1, 0] = in_trap / stripes
        flux[0, 0] = 1 - flux.sum()
        return Chain.from_flux(flux.clip(0), np.repeat([GREY, *kinds], [2, *sizes]))


def fit_trap(model: MemoryModel, levels: np.ndarray, taus: np.ndarray, c_s: np.ndarray) -> MemoryModel:
    """Return the memory model with the trap that fits log c_s(τ) best, by least squares.

    A visit to the trap holds at most 100 times as many runs as the largest of `taus`.
    """
    from scipy.optimize import least_squares  # slow to import

    def trap(x: np.ndarray) -> dict[str, Any]:
        return {"trapped": x[0] * model.most_trapped, "stripes": np.exp(x[1])}

    def residuals(x: np.ndarray) -> np.ndarray:
        return np.log(model.chain_with(**trap(x)).c_s(levels, taus) / c_s)

    bounds = (0, 0), (1, np.log(100 * taus[-1]))
    best = least_squares(residuals, (0.3, np.log(taus[-1])), bounds=bounds, ftol=1e-4)
    return replace(model, **trap(best.x))
