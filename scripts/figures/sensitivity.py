"""The Appendix D values under other protocols."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, CASE_NAMES, GREY, RED, FigureFiles, panels, save
from hillseq.replication.verdicts import accepted_range

SHOWN = [(region, name) for region in ("red", "blue") for name in ("P_s", "S", "R_s", "Q_s")] + [
    ("", "c_s_measured")
]


def main(*, sensitivity: Path, files: FigureFiles) -> None:
    table = pd.read_csv(sensitivity).fillna({"region": ""})
    figure, grid = panels(2, len(SHOWN), size=(1.35, 3.1), sharey="row")
    for row, (case, rows) in zip(grid, table.groupby("case"), strict=True):
        for axes, (region, quantity) in zip(row, SHOWN, strict=True):
            chosen, colour = (
                rows[(rows.region == region) & (rows.quantity == quantity)],
                {"red": RED, "blue": BLUE, "": "k"}[region],
            )
            y = -np.arange(len(chosen))
            axes.hlines(y, chosen.low, chosen.high, color=colour)
            axes.plot(chosen.value, y, "o", color=colour, ms=3)
            if np.isfinite(paper := chosen.paper.iloc[0]):
                axes.axvspan(*accepted_range(quantity, paper), color=GREY, alpha=0.3, lw=0)
                axes.axvline(paper, color=GREY, lw=0.8)
            axes.set_xlabel(f"{region} ${quantity[:3]}$")
            axes.locator_params("x", nbins=3)
        row[0].set_yticks(y, chosen.variant.str.replace("_", " "))
        row[0].set_ylabel(CASE_NAMES[case])
    save(figure, *files)


if __name__ == "__main__":
    run(main)
