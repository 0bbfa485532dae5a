"""Fig. 10: Var(Q) of the digitised sequences, and the c_s(τ) that it implies."""

from pathlib import Path

from hillseq.jobs.script import run
from hillseq.plotting.sequence import draw_variance
from hillseq.plotting.style import CASE_NAMES, RED, FigureFiles, guide_lines, panels, save
from hillseq.store.curves import read_curves


def main(*, frozen: Path, kepler: Path, files: FigureFiles) -> None:
    figure, (spread, factor) = panels(1, 2, size=(3.8, 3.6))
    sea = read_curves(frozen)
    for case, colour, curves in [("frozen_0", RED, sea), ("kepler", "k", read_curves(kepler))]:
        draw_variance(spread, curves, CASE_NAMES[case], colour)
        draw_variance(factor, curves, CASE_NAMES[case], colour, as_factor=True)
    spread.set_ylim(spread.get_ylim())
    guide_lines(spread, sea["tau"], sea["measured"][0], r"\tau")
    spread.set_title("(a) spreading")
    factor.set_title("(b) correlation factor")
    figure.legend(loc="outside lower center", ncols=3)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
