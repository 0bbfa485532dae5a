"""The area of a trapped orbit's ring against its rotation number, and its steps against the chains' areas."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from hillseq.jobs.script import run
from hillseq.plotting.style import GREY, FigureFiles, panels, save
from hillseq.store.tables import read_table

MARKERS = {"1": "o", "2/3": "^"}
TICKS = {1 / 2: "1/2", 2 / 3: "2/3", 4 / 5: "4/5", 1: "1", 6 / 5: "6/5"}


def _name(g: int, is_control: bool) -> str:
    return f"$g$ = {g:,}" + (" (control)" if is_control else "")


def draw_rings(axes: Axes, rings: pd.DataFrame, steps: pd.DataFrame) -> None:
    """Draw, at each g, the outermost of the orbits that pass the most resonances."""
    for number, (g, own) in enumerate(rings.groupby("g")):
        if len(passages := steps.orbit[steps.g == g].value_counts().sort_index()):
            orbit = own[own.orbit == passages.idxmax()]
            axes.plot(orbit.rotation, orbit.area, ".", ms=4, color=f"C{number}")
    for rotation in TICKS:
        axes.axvline(rotation, color=GREY, lw=0.5, zorder=0)
    axes.set_xticks(list(TICKS), list(TICKS.values()))
    axes.set(xlabel="rotation number, which falls with time", xlim=(1.33, 0.42), title="(a) driven orbits")
    axes.set_ylabel(r"area of the ring, over $\sqrt{g/25}$")


def draw_steps(axes: Axes, rings: pd.DataFrame, steps: pd.DataFrame) -> None:
    for number, g in enumerate(sorted(set(rings.g))):
        axes.plot([], [], "s", color=f"C{number}", label=_name(g, g == rings.g.max()))
        for resonance, own in steps[steps.g == g].groupby("resonance"):
            axes.plot(own.chain, own.step, MARKERS[resonance], ms=4, color=f"C{number}", mfc="none")
    for resonance, marker in MARKERS.items():
        axes.plot([], [], "k" + marker, ms=4, mfc="none", label=f"resonance {resonance}")
    axes.axline((0, 0), slope=1, color=GREY, lw=0.9, zorder=0)
    axes.set(xlabel="area of the frozen chain", ylabel="step of the ring's area", title="(b) each passage")
    axes.legend(loc="lower right")


def main(*, rings: Path, table: Path, files: FigureFiles) -> None:
    readings = pd.DataFrame(read_table(rings, "action rings")[0])
    steps = pd.read_csv(table, dtype={"resonance": str})
    figure, (left, right) = panels(1, 2, size=(4.2, 3.6))
    draw_rings(left, readings, steps)
    draw_steps(right, readings, steps)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
