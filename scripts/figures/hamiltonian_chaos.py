"""A Hamiltonian's map of chaos, by the Lyapunov exponent and by SALI."""

from pathlib import Path

from hillseq.jobs.script import run
from hillseq.plotting._flows import draw_chaos
from hillseq.plotting.style import FigureFiles, panels, save
from hillseq.store.tables import read_table


def main(*, grid: Path, files: FigureFiles) -> None:
    figure, panel = panels(1, 2, size=(4.8, 3.9))
    draw_chaos(panel, read_table(grid, "chaos")[0])
    save(figure, *files)


if __name__ == "__main__":
    run(main)
