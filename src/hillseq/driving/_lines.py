"""Chaos along one line of the section, on each of several frozen energy surfaces (the stripes of Fig. 1)."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from hillseq.driving._experiment import Experiment, Records, Run
from hillseq.driving._runs import Engine
from hillseq.ensemble import CHAOTIC, ChaosTest
from hillseq.errors import InputError
from hillseq.phase_space import Section


def _run_at(theta: float) -> str:
    return f"lines at {float(theta)!r}"


def lines_experiment(
    engine: Engine,
    surfaces: Sequence[tuple[float, float]],
    guesses: Sequence[np.ndarray],
    positions: np.ndarray,
    level: float,
    test: ChaosTest,
) -> Experiment:
    """Test the starts at some `positions` in the section's first variable, and a `level` of its second.

    Each of the `surfaces` is a phase and an energy, and has some crossings as `guesses` for its starts.
    """
    plane, lines = engine.system._plane(), []
    starts: dict[float, list[np.ndarray]] = defaultdict(list)  # the lines of one phase run together
    for (theta, energy), crossings in zip(surfaces, guesses, strict=True):
        section = Section(engine.motion(theta), crossings, energy, plane)
        if not section.pair:
            raise InputError("the section is not a surface in two other variables")
        states, allowed = section.line(positions, level)
        starts[theta].append(states[allowed])
        lines.append({"theta": theta, "energy": energy, "allowed": np.flatnonzero(allowed).tolist()})
    runs = {_run_at(theta): Run(np.vstack(own), theta, chaos_test=test) for theta, own in starts.items()}
    names = [engine.system.columns[place] for place in plane]
    return Experiment(runs, {"lines": lines, "positions": positions.tolist(), "plane": names, "level": level})


def lines_of(notes: dict[str, Any], records: Records, duration: float) -> pd.DataFrame:
    """Return a row for each start of a `lines_experiment`, with its `lyapunov` exponent and its `motion`."""
    count, tables, used = len(notes["positions"]), [], Counter[str]()
    for line in notes["lines"]:
        run, allowed = _run_at(line["theta"]), np.array(line["allowed"], int)
        stretching = records[run]["stretching"][used[run] :][: len(allowed)]
        used[run] += len(allowed)
        lyapunov, motion = np.full(count, np.nan), np.full(count, "forbidden", object)
        lyapunov[allowed] = stretching / duration
        motion[allowed] = np.select(
            [stretching > CHAOTIC, stretching <= CHAOTIC], ["chaotic", "regular"], "ended early"
        )
        place = {"theta": line["theta"], "energy": line["energy"], "position": notes["positions"]}
        tables.append(pd.DataFrame(place | {"lyapunov": lyapunov, "motion": motion}))
    return pd.concat(tables, ignore_index=True)
