"""The parts that the reconstruction's figures share: a value over many samples, against the paper's."""

import pandas as pd
from matplotlib.axes import Axes

from hillseq.plotting.style import GREY
from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.reconstruction._recovery import medians
from hillseq.replication.verdicts import accepted_range


def quartiles(values: pd.DataFrame, key: tuple[str, str], by: str) -> pd.DataFrame:
    """Return the `low` quartile, `median` and `high` quartile of one value, in groups `by` an index level."""
    groups = values.groupby(by)
    found = pd.DataFrame({"median": groups.apply(medians)[key]})
    found = found.assign(low=groups.quantile(0.25)[key], high=groups.quantile(0.75)[key])
    return found.where(found["median"].notna())


def draw_paper(axes: Axes, case: str, region: str, quantity: str) -> None:
    """Draw the paper's value of one quantity as a level line, in the band of its tolerance."""
    paper = APPENDIX_D[case, region, quantity]
    least, most = accepted_range(quantity, paper)
    axes.axhspan(max(least, 0), most, color=GREY, alpha=0.3, lw=0, label="tolerance")
    axes.axhline(paper, color="0.4", lw=0.8, label="paper")
