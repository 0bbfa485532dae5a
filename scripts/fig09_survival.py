"""Fig. 9: survival in the red and the blue region, measured and modelled."""

from pathlib import Path

import numpy as np

from hillseq.ensembles import read_curves
from hillseq.job import Parameters, run
from hillseq.plotting.style import (
    BLUE,
    CASE_NAMES,
    RED,
    panels,
    save,
)


def main(p: Parameters, frozen: Path, kepler: Path, *outputs: Path) -> None:
    figure, axes = panels(size=(6.4, 3.8))
    for case, source, marker, width in [("frozen_0", frozen, "+", 0.8), ("kepler", kepler, "*", 1.8)]:
        curves = read_curves(source)
        for region, colour in [("red", RED), ("blue", BLUE)]:
            P, label = curves[region], f"{CASE_NAMES[case]}, {region}"
            axes.semilogy(P[P > 0], marker, color=colour, ms=6, label=label)
            axes.semilogy(curves[f"{region}_model"], color=colour, lw=width, alpha=0.7, label="minimal model")
            if case == "frozen_0":
                axes.semilogy(
                    P[1] ** np.arange(30), "--", color=colour, lw=1.2, label=r"naive $P_s^{\,\tau}$"
                )
    axes.set(
        xlabel="τ in pulses",
        ylabel=r"$\mathcal{P}(\tau)$",
        xlim=(-0.3, 20.3),
        ylim=(1e-6, 1.5),
        xticks=range(0, 21, 2),
    )
    figure.legend(loc="outside right center")
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
