"""Three stochastic models against trajectories that they were not fitted to."""

from pathlib import Path

import pandas as pd

from hillseq.jobs.positional import Parameters, run
from hillseq.plotting.comparison import draw_comparison
from hillseq.plotting.style import CASE_NAMES, panels, save


def main(p: Parameters, *paths: Path) -> None:
    c_s, survival = map(pd.read_csv, paths[:2])
    figure, grid = panels(2, 3, size=(3.1, 2.7))
    for row, case in zip(grid, c_s.case.unique(), strict=True):
        draw_comparison(row, c_s[c_s.case == case], survival[survival.case == case], f"{CASE_NAMES[case]}: ")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    save(figure, *paths[-3:])


if __name__ == "__main__":
    run(main)
