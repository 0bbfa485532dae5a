"""Fig. 5: pulse heights over the first cycle, one trajectory to a row, sorted by their mean."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.job import Parameters, run
from hillseq.plotting.style import (
    CASE_NAMES,
    PULSE_COLOURS,
    panels,
    save,
)
from hillseq.sequences.pulses import pulse_values
from hillseq.storage import read_table

ROWS = 200


def main(p: Parameters, pi: Path, zero: Path, driven: Path, *outputs: Path) -> None:
    figure, panel = panels(1, 3, size=(2.9, 4.6))
    for axes, case, source in zip(
        panel, ["frozen_pi", "frozen_0", "kepler"], [pi, zero, driven], strict=True
    ):
        pulses = pd.DataFrame(read_table(source, "pulses")[0])
        pulses["height"] = pulse_values(pulses["F"].to_numpy(), pulses["T"].to_numpy(), "height")
        first = pulses[pulses.t < 2 * np.pi]
        first = first.assign(j=first.groupby("trajectory").cumcount())
        image = first.pivot(index="trajectory", columns="j", values="height").to_numpy()
        ranks = np.linspace(0, len(image) - 1, min(ROWS, len(image))).round().astype(int)
        image = image[np.argsort(np.nanmean(image, axis=1))[ranks]]
        limit = first.height.abs().quantile(0.97)
        drawn = axes.imshow(image, cmap=PULSE_COLOURS, vmin=-limit, vmax=limit, aspect="auto", origin="lower")
        axes.set(
            xlabel="pulse $j$",
            title=CASE_NAMES[case],
            xlim=(-0.5, np.isfinite(image).sum(axis=1).max() - 0.5),
        )
        figure.colorbar(drawn, label=r"pulse height $\bar F_j$", location="bottom", extend="both")
    panel[0].set_ylabel("trajectories, evenly spaced in rank of mean height")
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
