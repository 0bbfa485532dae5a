"""Fig. 12: asymmetric driving is a loop in (R, K); Kepler driving is a line."""

from pathlib import Path

import numpy as np

from hillseq.dynamics.system import System
from hillseq.jobs.positional import Parameters, run
from hillseq.plotting.style import BLUE, panels, save


def main(p: Parameters, *outputs: Path) -> None:
    figure, axes = panels()
    theta = np.linspace(0, 2 * np.pi, 721)
    for eps2, colour, name in [(p["loop_eps2"], BLUE, "cycle"), (0.0, "k", "Kepler")]:
        system = System(**p["system"] | {"eps2": eps2})
        R, K = system.R(theta), system.K(theta)
        axes.plot(R, K, color=colour, label=f"{name}, ε′ = {eps2:g}")
        for i in (20, 200, 340, 520) if eps2 else ():
            axes.annotate(
                "", (R[i + 2], K[i + 2]), (R[i], K[i]), arrowprops={"arrowstyle": "-|>", "color": colour}
            )
    axes.set(xlabel="R", ylabel="K", title=f"ε = {system.eps:g}; arrows follow θ")
    axes.legend()
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
