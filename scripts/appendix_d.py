"""The Appendix D table: our values beside the paper's, with verdicts."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.job import Parameters, run
from hillseq.replication.paper import APPENDIX_D, SETUP
from hillseq.replication.verdicts import accepted_range, verdict
from hillseq.storage import atomic, read_table


def main(p: Parameters, frozen: Path, kepler: Path, output: Path) -> None:
    paths = {"frozen_0": frozen, "kepler": kepler}
    ours = pd.concat(
        pd.DataFrame(read_table(path, "estimates")[0]).assign(case=case) for case, path in paths.items()
    )
    table = (
        ours.set_index(["case", "region", "quantity"])
        .loc[list(APPENDIX_D), ["value", "low", "high"]]
        .reset_index()
    )
    table["paper"], table["verdict"] = np.nan, ""
    if all(p[key] == value for key, value in SETUP.items()):
        table["paper"] = list(APPENDIX_D.values())
        table["verdict"] = [
            verdict(r.low, r.high, accepted_range(r.quantity, r.paper)) for r in table.itertuples()
        ]
    with atomic(output) as partial:
        table.to_csv(partial, index=False, float_format="%.6g")


if __name__ == "__main__":
    run(main)
