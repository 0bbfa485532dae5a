"""The method's four panels for a Hamiltonian. The image shows the first of its trajectories."""

from pathlib import Path

from hillseq.jobs.script import run
from hillseq.plotting._overview import draw_analysis
from hillseq.plotting.style import FigureFiles, panels, save
from hillseq.store.curves import read_curves
from hillseq.store.ensembles import StoredPulses


def main(*, pulses: Path, curves: Path, files: FigureFiles) -> None:
    first = next(StoredPulses(pulses).chunks("area"))
    figure, grid = panels(2, 2, size=(4.4, 3.8))
    draw_analysis(grid.ravel(), first["value"], first["trajectory"], read_curves(curves))
    save(figure, *files)


if __name__ == "__main__":
    run(main)
