"""Fig. 5: pulse heights over the first cycle, one trajectory to a row, sorted by their mean."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.jobs.script import run
from hillseq.plotting.sequence import draw_sequences
from hillseq.plotting.style import CASE_NAMES, FigureFiles, panels, save
from hillseq.store.ensembles import StoredPulses


def main(*, frozen_pi: Path, frozen_0: Path, kepler: Path, files: FigureFiles) -> None:
    figure, panel = panels(1, 3, size=(2.9, 4.6))
    cases = {"frozen_pi": frozen_pi, "frozen_0": frozen_0, "kepler": kepler}
    for axes, (case, source) in zip(panel, cases.items(), strict=True):
        chunks = StoredPulses(source).chunks("height", "t")
        first = pd.concat(pd.DataFrame(chunk)[chunk["t"] < 2 * np.pi] for chunk in chunks)
        first = first.assign(j=first.groupby("trajectory").cumcount())
        image = first.pivot(index="trajectory", columns="j", values="value").to_numpy()
        draw_sequences(axes, image, r"pulse height $\bar F_j$")
        axes.set_title(CASE_NAMES[case])
    panel[0].set_ylabel("trajectories, evenly spaced in rank of mean height")
    save(figure, *files)


if __name__ == "__main__":
    run(main)
