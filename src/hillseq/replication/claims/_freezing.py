"""The control that drives for the whole run and then freezes: is it the driving, or where it left orbits?"""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.estimators import WIDTHS, resampled_widths
from hillseq.replication.claims._cloud_widths import with_intervals
from hillseq.sequences import named_stream
from hillseq.store import related
from hillseq.store.ensembles import read_samples


def freezing_table(
    ensembles: dict[str, tuple[Path, Path]], resamples: int, rng: np.random.Generator
) -> pd.DataFrame:
    """Return `drive_then_freeze.csv`: the width of Q in a second run, if driven, over that if frozen.

    Each of the `ensembles` has been driven already, and names the samples of its driven and its frozen
    continuation. The two share their starts, so they are resampled together.
    """
    rows = []
    for ensemble, files in ensembles.items():
        ends = np.column_stack([read_samples(file).Q[:, -1] for file in files])
        widths = resampled_widths(ends, resamples, named_stream(rng, ensemble), related(files[0]))
        ratios = with_intervals({width: np.divide(*widths[width].T) for width in WIDTHS})
        rows += [(ensemble, width, *found) for width, found in ratios.items()]
    return pd.DataFrame(rows, columns=["ensemble", "width", "value", "low", "high"])
