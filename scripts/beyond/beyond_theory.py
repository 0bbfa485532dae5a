"""The predicted mean square gain of each case beside the driven one, and the distributions of the gain."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from hillseq.extensions.slow_limit import CASES, WHOLE_SURFACE, driven_gains, predicted_gains
from hillseq.jobs.script import run
from hillseq.plotting.style import GREEN, GREY, FigureFiles, panels, save

BINS = 31


def _label(case: str) -> str:
    return CASES[case].label.replace("-", "−", CASES[case].energy < 0) + " (blind)" * CASES[case].is_blind


def draw_squares(axes: Axes, table: pd.DataFrame) -> None:
    labels: list[str] = []
    for (case, starts, direction), own in table.groupby(["case", "starts", "direction"], sort=False):
        predicted, *driven = own.sort_values("rate").itertuples()
        unit = driven[0].value if driven else predicted.value
        for row, colour, shift in zip([predicted, *driven], (GREEN, "k", GREY), (-0.2, 0, 0.2), strict=False):
            axes.plot(np.array([row.low, row.high]) / unit, [len(labels) + shift] * 2, color=colour, lw=1)
            axes.plot(row.value / unit, len(labels) + shift, "o", ms=4, color=colour)
        details = [starts] * (starts != WHOLE_SURFACE) + [direction] * (len(CASES[case].directions) > 1)
        labels.append(",\n".join([_label(case), *details]))
    axes.axvline(1, color=GREY, lw=0.7, zorder=0)
    axes.set_yticks(range(len(labels)), labels, fontsize="x-small")
    axes.set(xlabel=r"$\langle ΔE^2 \rangle$ over the driven one", title="(a) mean squares")
    axes.invert_yaxis()


def draw_gains(axes: Axes, predicted: pd.DataFrame, driven: pd.DataFrame) -> None:
    predicted = predicted[(predicted.starts == WHOLE_SURFACE) & (predicted.direction == "forward")]
    driven = driven[(driven.rate == driven.rate.min()) & (driven.direction == "forward")].dropna()
    reach = max(abs(driven.gain).max(), abs(predicted.gain).max())
    bins = np.linspace(-reach, reach, BINS + 1)
    axes.stairs(
        np.histogram(predicted.gain, bins, weights=predicted.probability)[0],
        bins,
        color=GREEN,
        label="predicted",
    )
    label = f"rate 1/{1 / driven.rate.min():.0f}"
    axes.stairs(np.histogram(driven.gain, bins)[0] / len(driven), bins, color="k", label=label)
    axes.set(yscale="log", ylim=(2e-4, 3), xlabel="$ΔE / |E|$", ylabel="probability in a bin")
    axes.legend(loc="upper left")


def main(
    *, table: Path, predictions: list[Path] | None = None, runs: list[Path] | None = None, files: FigureFiles
) -> None:
    figure, grid = panels(2, 3, size=(3.9, 3.3))
    squares, *others = grid.ravel()
    draw_squares(squares, pd.read_csv(table).query("quantity == 'square'"))
    for axes, letter, prediction, driven in zip(others, "bcdef", predictions or [], runs or [], strict=False):
        draw_gains(axes, predicted := predicted_gains(prediction), driven_gains(driven))
        axes.set_title(f"({letter}) {_label(predicted.case.iloc[0])}")
    for axes in others[len(runs or []) :]:
        axes.remove()
    save(figure, *files)


if __name__ == "__main__":
    run(main)
