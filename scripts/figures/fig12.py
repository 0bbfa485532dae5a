"""Fig. 12: asymmetric driving is a loop in (R, K); Kepler driving is a line."""

from dataclasses import replace

import numpy as np

from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, FigureFiles, panels, save


def main(*, system: System, loop_eps2: float, files: FigureFiles) -> None:
    figure, axes = panels()
    theta = np.linspace(0, 2 * np.pi, 721)
    for eps2, colour, name in [(loop_eps2, BLUE, "cycle"), (0.0, "k", "Kepler")]:
        driven = replace(system, eps2=eps2)
        R, K = driven.R(theta), driven.K(theta)
        axes.plot(R, K, color=colour, label=f"{name}, ε′ = {eps2:g}")
        for i in (20, 200, 340, 520) if eps2 else ():
            axes.annotate(
                "", (R[i + 2], K[i + 2]), (R[i], K[i]), arrowprops={"arrowstyle": "-|>", "color": colour}
            )
    axes.set(xlabel="R", ylabel="K", title=f"ε = {system.eps:g}; arrows follow θ")
    axes.legend()
    save(figure, *files)


if __name__ == "__main__":
    run(main)
