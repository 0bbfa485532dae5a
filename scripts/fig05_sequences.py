"""Fig. 5: pulse heights over the first cycle, one trajectory to a row, sorted by their mean."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.jobs.positional import Parameters, run
from hillseq.plotting.sequence import draw_sequences
from hillseq.plotting.style import CASE_NAMES, panels, save
from hillseq.store.ensembles import StoredPulses


def main(p: Parameters, pi: Path, zero: Path, driven: Path, *outputs: Path) -> None:
    figure, panel = panels(1, 3, size=(2.9, 4.6))
    for axes, case, source in zip(
        panel, ["frozen_pi", "frozen_0", "kepler"], [pi, zero, driven], strict=True
    ):
        chunks = StoredPulses(source).chunks("height", "t")
        first = pd.concat(pd.DataFrame(chunk)[chunk["t"] < 2 * np.pi] for chunk in chunks)
        first = first.assign(j=first.groupby("trajectory").cumcount())
        image = first.pivot(index="trajectory", columns="j", values="value").to_numpy()
        draw_sequences(axes, image, r"pulse height $\bar F_j$")
        axes.set_title(CASE_NAMES[case])
    panel[0].set_ylabel("trajectories, evenly spaced in rank of mean height")
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
