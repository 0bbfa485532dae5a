"""The change of energy in one infinitely slow cycle, as frozen orbits predict it."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from hillseq.core import Motion, Origin
from hillseq.driving._part import Part, with_edges
from hillseq.errors import InputError
from hillseq.plotting import draw_branches
from hillseq.plotting.style import users_axes_or_ours
from hillseq.separatrices import Outcome, slow_cycle

_UNSETTLED = 0.05  # a larger relative change of ⟨ΔE²⟩ between the two meshes gets a remark


@dataclass(frozen=True, repr=False)
class SlowLimit(Part):
    """The result of `slow_limit`. Its `table` has a row for each `direction`.

    Nothing is sampled, so the intervals of `mean_gain` and `mean_square_gain` are no confidence intervals.
    They reach as far to each side as the value moves on a mesh of half the resolution.
    `details["distribution"]` has each possible `gain` with its `probability`.
    """

    def plot(self, axes: Any = None) -> Any:
        """Draw the probability of each change of energy, in both directions."""
        with users_axes_or_ours(axes, 1, 1, (4.4, 3.5)) as panel:
            draw_branches(panel[0], self.details["distribution"], self.attrs)
        return panel[0].get_figure(root=True)


def _moment(fine: Outcome, coarse: Outcome, power: int) -> tuple[float, float, float]:
    value, other = (float((own.probabilities * own.gains**power).sum()) for own in (fine, coarse))
    return value, value - abs(value - other), value + abs(value - other)


def slow_limit_of(motion: Motion, energy: float, resolution: int) -> SlowLimit:
    """Predict one slow cycle from the whole surface of this energy, at the phase of the frozen `motion`."""
    if (freedoms := len(motion.system.variables) // 2) != 1:
        raise InputError(
            f"the slow limit is predicted only for one degree of freedom, and the system has {freedoms};"
            " measure it with rate_scan"
        )
    coarse, fine = slow_cycle(motion, energy, [resolution // 2, resolution])
    rows, branches, remarks = [], [], []
    for direction, outcome in fine.items():
        mean, (square, low, high) = (_moment(outcome, coarse[direction], power) for power in (1, 2))
        moments = with_edges(mean_gain=mean, mean_square_gain=(square, max(low, 0.0), high))
        rows.append({"direction": direction, **moments})
        branches += [(direction, *branch) for branch in zip(*outcome, strict=True)]
        if high - square > _UNSETTLED * square:
            remarks.append(f"The {direction} cycle has not converged with the mesh, so raise the resolution.")
    distribution = pd.DataFrame(branches, columns=["direction", "gain", "probability"])
    attrs = Origin(motion.system, motion.theta0, True).attrs() | {"energy": energy, "resolution": resolution}
    return SlowLimit(pd.DataFrame(rows), attrs, {"distribution": distribution}, remarks)
