"""The Poincaré section y = 0, drawn in (x, p_x)."""

import numpy as np
from matplotlib.axes import Axes

from hillseq.dynamics.system import System


def frame_section(axes: Axes, system: System, energy: float, x: np.ndarray, border: bool = True) -> None:
    """Label and scale the axes for points at `x`, and draw the border of the energy surface at θ = 0."""
    centre = 0.5 - system.mu2
    grid = centre + np.linspace(-1.2, 1.2, 4001) * np.quantile(np.abs(x - centre), 0.995)  # not the escapers
    if border:
        with np.errstate(invalid="ignore"):
            px = np.sqrt(2 * (energy - system.potential(grid, 0.0)))
        axes.plot(grid, px, "k", grid, -px, "k", lw=0.8)
    reach = 4 * np.sqrt(system.g)  # p_x is unbounded at the stars
    axes.set(xlabel="$x$", ylabel="$p_x$", xlim=(grid[0], grid[-1]), ylim=(-reach, reach))
