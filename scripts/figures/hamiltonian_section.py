"""A Hamiltonian's Poincaré section, with each crossing coloured by the pulse that starts there."""

from pathlib import Path

from hillseq.jobs.script import run
from hillseq.plotting._flows import MOST_POINTS, draw_section, plane_of
from hillseq.plotting.style import FigureFiles, panels, save
from hillseq.sequences._areas import pulses_of_signal
from hillseq.store._thinning import thinned_pulses


def main(*, pulses: Path, files: FigureFiles) -> None:
    table = thinned_pulses(pulses, MOST_POINTS)
    figure, axes = panels(size=(5.6, 4.4))
    draw_section(axes, table, pulses_of_signal(table["F"], table["T"]), plane_of(table))
    save(figure, *files)


if __name__ == "__main__":
    run(main)
