"""The memory model: runs of red and of blue as they are measured, and one long-lived striped trap.

In the bulk, a run's chance to go on depends on its age, counted up to a depth. In the trap, runs of one
colour follow each other with a single grey pulse between.
The trap has two parameters: its share of that colour's runs, and how long a visit lasts.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hillseq.models.chain import Chain
from hillseq.sequences.bins import BLUE, GREY, RED
from hillseq.sequences.survival import longer_than, survival

GOOD_ENOUGH = 0.10
"""The error of P(τ) at which a depth is accepted. The aim on new data, which add noise, is 15%."""
MAX_DEPTH = 12
SMALL_P = 0.01
"""Smaller values of P(τ) rest on few trajectories, and are not judged."""


def survival_error(predicted: np.ndarray, measured: np.ndarray) -> float:
    """The largest relative error, where either is at least `SMALL_P`."""
    judged = ~(np.maximum(predicted, measured) < SMALL_P)
    with np.errstate(divide="ignore"):
        return float(np.abs(predicted[judged] / measured[judged] - 1).max())


def run_law(counts: np.ndarray, depth: int) -> np.ndarray:
    """From the number of runs of each length: the mean number of pulses of each age in a run.

    Ages from `depth` up are one state, so that the tail is geometric with the right mean.
    """
    longer = np.concatenate([longer_than(counts), np.zeros(depth, int)])
    return np.append(longer[: depth - 1], longer[depth - 1 :].sum()) / longer[0]


def _run_flux(counts: np.ndarray, depth: int) -> tuple[np.ndarray, np.ndarray]:
    """Per run: the flux between its ages, and the chance that it ends at each."""
    ages, reached = run_law(counts, depth), run_law(counts, depth + 1)[:-1]
    flux = np.diag(reached[1:], -1)
    flux[-1, -1] = ages[-1] - reached[-1]
    return flux, ages - flux.sum(axis=0)


def smallest_depth(counts: np.ndarray) -> int:
    """The fewest ages that give P(τ) well enough."""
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
    runs: dict[int, np.ndarray]  # for RED and BLUE, how many runs of each length begin per pulse
    depths: dict[int, int]
    handovers: dict[int, float]  # how often, per pulse, each colour is followed at once by the other
    colour: int  # of the trap's stripes
    trapped: float = 0.0  # the trap's share of that colour's runs
    stripes: float = 1.0  # the mean number of them in one visit

    @property
    def most_trapped(self) -> float:
        """Runs that touch the other colour are not in the trap."""
        return max(0, 1 - max(self.handovers.values()) / self.runs[self.colour].sum())

    @property
    def parameters(self) -> dict[str, float]:
        """The trap's share of all pulses and its mean stay in pulses, the depths, and how many are free."""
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
        """States: grey in the bulk, grey in the trap, then the ages of red, blue and trapped runs."""
        return self.chain_with(self.trapped, self.stripes)

    def chain_with(self, trapped: float, stripes: float) -> Chain:
        """The same with another trap, of which a fit tries many."""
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
    """The same model, with the trap that fits log c_s(τ) best. A visit is at most 100 times the last τ."""
    from scipy.optimize import least_squares  # slow to import

    def trap(x: np.ndarray) -> dict[str, Any]:
        return {"trapped": x[0] * model.most_trapped, "stripes": np.exp(x[1])}

    def residuals(x: np.ndarray) -> np.ndarray:
        return np.log(model.chain_with(**trap(x)).c_s(levels, taus) / c_s)

    bounds = (0, 0), (1, np.log(100 * taus[-1]))
    best = least_squares(residuals, (0.3, np.log(taus[-1])), bounds=bounds, ftol=1e-4)
    return replace(model, **trap(best.x))
