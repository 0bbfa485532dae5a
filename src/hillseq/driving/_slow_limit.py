"""The change of energy in one infinitely slow cycle, as frozen orbits predict it."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from hillseq.driving._experiment import Prediction
from hillseq.driving._part import Part
from hillseq.plotting import draw_branches
from hillseq.plotting.style import users_axes_or_ours


@dataclass(frozen=True, repr=False)
class SlowLimit(Part):
    """The result of `slow_limit`. Its `table` has a row for each `direction`.

    The intervals of `mean_gain` and `mean_square_gain` are no confidence intervals. They reach as far to each
    side as the value moves at half the resolution. With two freedoms, that is tried with a stricter and with
    a looser test of what belongs to one sea, and the sample's noise `attrs["least_gain"]` is added. The
    interval of `mean_square_gain` then reaches at least 25% to each side.
    `details["distribution"]` has each possible `gain` with its `probability`.
    """

    def plot(self, axes: Any = None) -> Any:
        """Draw the probability of each change of energy, in both directions."""
        with users_axes_or_ours(axes, 1, 1, (4.4, 3.5)) as panel:
            draw_branches(panel[0], self.details["distribution"], self.attrs)
        return panel[0].get_figure(root=True)


def slow_limit_of(prediction: Prediction) -> SlowLimit:
    """Give a prediction the form of a part of the study."""
    columns = [
        f"{name}{edge}" for name in ("mean_gain", "mean_square_gain") for edge in ("", "_low", "_high")
    ]
    distribution = pd.DataFrame(prediction.branches, columns=["direction", "gain", "probability"])
    table = pd.DataFrame(prediction.moments, columns=["direction", *columns])
    return SlowLimit(table, prediction.attrs, {"distribution": distribution}, prediction.remarks)
