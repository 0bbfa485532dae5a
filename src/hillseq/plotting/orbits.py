"""Periodic orbits, on the section and in the plane."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from matplotlib.axes import Axes

from hillseq.plotting.style import family_colour

if TYPE_CHECKING:  # drawing needs no integrator
    from hillseq.dynamics.periodic import PeriodicOrbit


def draw_orbits(section: Axes, plane: Axes, orbits: Iterable["PeriodicOrbit"]) -> None:
    """Draw periodic orbits on the section and in the plane. Those of equal period share a colour."""
    periods: list[str] = []
    for orbit in orbits:
        period, label = f"{orbit.period:.5g}", None
        if period not in periods:
            periods.append(period)
            label = f"period {period}"
        colour = family_colour(periods.index(period) + 1)
        section.plot(orbit.pulses["x"], orbit.pulses["px"], "o", color=colour, ms=4, label=label)
        plane.plot(*orbit.path.T, color=colour, lw=0.8)
        plane.plot([-orbit.system.mu2, orbit.system.mu1], [0, 0], "k*", zorder=3)
    section.set(xlabel="$x$", ylabel="$p_x$", title="upward crossings of $y = 0$")
    plane.set(xlabel="$x$", ylabel="$y$", title="the plane, with the stars")
    plane.set_aspect("equal", adjustable="datalim")
    if periods:
        section.legend()
