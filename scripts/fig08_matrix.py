"""Fig. 8: the transition matrices between pulse bins."""

from pathlib import Path

import numpy as np

from hillseq.ensembles import read_curves
from hillseq.job import Parameters, run
from hillseq.plotting.style import (
    CASE_NAMES,
    panels,
    save,
)


def main(p: Parameters, frozen: Path, kepler: Path, *outputs: Path) -> None:
    matrices = {"frozen_0": read_curves(frozen)["matrix"], "kepler": read_curves(kepler)["matrix"]}
    figure, panel = panels(1, 2, size=(3.7, 3.3))
    top = max(P.max() for P in matrices.values())
    for axes, (case, P) in zip(panel, matrices.items(), strict=True):
        bins = round(np.sqrt(len(P)))
        drawn = axes.imshow(
            P.reshape(bins, bins), origin="lower", extent=(0.5, bins + 0.5) * 2, vmin=0, vmax=top
        )
        axes.set(xlabel=f"from bin $m$ (1 blue, {bins} red)", ylabel="to bin $n$", title=CASE_NAMES[case])
    figure.colorbar(drawn, ax=panel, label="$P_{n,m}$", shrink=0.85)
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
