"""Fig. 9: survival in the red and the blue region, measured and modelled."""

from pathlib import Path

from hillseq.jobs.script import run
from hillseq.plotting.sequence import draw_survival
from hillseq.plotting.style import CASE_NAMES, FigureFiles, panels, save
from hillseq.store.curves import read_curves


def main(*, frozen: Path, kepler: Path, files: FigureFiles) -> None:
    figure, axes = panels(size=(6.4, 3.8))
    for case, source, marker, width in [("frozen_0", frozen, "+", 0.8), ("kepler", kepler, "*", 1.8)]:
        draw_survival(axes, read_curves(source), CASE_NAMES[case], marker, width, naive=case == "frozen_0")
    figure.legend(loc="outside right center")
    save(figure, *files)


if __name__ == "__main__":
    run(main)
