"""Drive the whole energy surface of a case through one slow cycle, to test the prediction for it."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.core import ENERGY, Status
from hillseq.ensemble import Ensemble
from hillseq.extensions.slow_limit import CASES, engine_for
from hillseq.jobs.script import run
from hillseq.store.tables import write_table


def main(*, gains: Path, case: str, seed: int) -> None:
    own, frames = CASES[case], []
    engine = engine_for(own)
    for slowdown, size in own.runs:
        starts = Ensemble(size, energy=own.energy, seed=seed, microcanonical=True).launch(engine.motion(0.0))
        for direction in own.directions:
            motion = engine.motion(0.0, (1 if direction == "forward" else -1) / slowdown)
            orbits = motion.follow(starts, motion.system.period, crossings=False)
            gain = np.where(orbits.status == Status.FINISHED, orbits.end[:, ENERGY] - own.energy, np.nan)
            frames.append(pd.DataFrame({"direction": direction, "rate": 1 / slowdown, "gain": gain}))
    table = pd.concat(frames)
    columns = {name: table[name].to_numpy() for name in table}
    write_table(gains, columns, "driven gains", {"case": case, "seed": seed})


if __name__ == "__main__":
    run(main)
