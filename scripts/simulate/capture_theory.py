"""Predict infinitely slow cycles from frozen orbits alone, for one of the cases that test the theory."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.driving import Engine, predict
from hillseq.dynamics.system import System
from hillseq.extensions.slow_limit import CASES, LONG_RUN, WHOLE_SURFACE, engine_for
from hillseq.jobs.script import run
from hillseq.store import end_states
from hillseq.store.tables import read_parameters, write_table

MOST_STARTS = 4096


def main(
    *,
    prediction: Path,
    long_run: Path | None = None,
    case: str,
    system: System | None = None,
    energy: float | None = None,
    resolution: int,
    cycles: int = 1,
    seed: int,
) -> None:
    """`long_run` is an ensemble from the long frozen run, of which only the starts are read.

    That run's `system` and `energy` replace the case's own.
    """
    engine = engine_for(CASES[case]) if system is None else Engine(system)
    energy = CASES[case].energy if energy is None else energy
    ensembles: dict[str, np.ndarray | None] = {WHOLE_SURFACE: None}
    if long_run:
        size = min(read_parameters(long_run, "samples")["cloud"]["size"], MOST_STARTS)
        ensembles |= {LONG_RUN: end_states(long_run, range(size)).first}
    limits = predict(engine.motion(0.0), energy, [*ensembles.values()], resolution, seed=seed, cycles=cycles)
    by_starts = dict(zip(ensembles, limits, strict=True))
    gains = pd.DataFrame(
        [(*branch, starts) for starts, limit in by_starts.items() for branch in limit.branches],
        columns=["direction", "gain", "probability", "starts"],
    )
    moments = [row | {"starts": starts} for starts, limit in by_starts.items() for row in limit.moments]
    made = {"case": case, "energy": energy, "resolution": resolution, "seed": seed, "moments": moments}
    write_table(prediction, {name: gains[name].to_numpy() for name in gains}, "predicted gains", made)


if __name__ == "__main__":
    run(main)
