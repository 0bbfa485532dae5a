"""The systems on which the prediction of the slow limit is tested, and the driven runs that test it."""

from typing import NamedTuple

WHOLE_SURFACE, LONG_RUN = "whole surface", "long run"
"""What the starts fill. The long run has a prediction only in the paper's case."""


class Case(NamedTuple):
    """A whole energy surface at θ = 0."""

    label: str
    energy: float
    is_blind: bool  # whether the method and its prediction were fixed before any orbit was driven
    hamiltonian: str | None = None  # None for the paper's system

    @property
    def runs(self) -> list[tuple[int, int]]:
        """The slowdown 1/rate and the size of each driven run. The last one judges the prediction."""
        return [(1024, 4096)] if self.hamiltonian is None else [(1024, 4096), (32768, 2048)]

    @property
    def directions(self) -> list[str]:
        """Those that differ: Kepler driving is the same backward."""
        return ["forward"] if self.hamiltonian is None else ["forward", "reversed"]


_COUPLED_WELL = (
    "(px^2 + py^2)/2 + x^4/4 - (1 + 0.3*cos(theta))*x^2/2 + (0.1 + 0.1*sin(theta))*x + y^2/2 + 1.5*x^2*y^2/2"
)
_PULLEN_EDMONDS = "(px^2 + py^2 + x^2 + (1.5 + 0.5*cos(theta))*y^2)/2 + (1 + 0.4*sin(theta))*x^2*y^2"

CASES = {
    "hill": Case("Hill, E = -22.2", -22.2, False),
    "coupled_well": Case("coupled well, E = 0.4", 0.4, False, _COUPLED_WELL),
    "hill_higher": Case("Hill, E = -20", -20.0, True),
    "hill_lower": Case("Hill, E = -26", -26.0, True),
    "pullen_edmonds": Case("Pullen-Edmonds, E = 2", 2.0, True, _PULLEN_EDMONDS),
}
