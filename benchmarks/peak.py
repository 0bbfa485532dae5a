"""What limits the speed: the time of one step, beside that of as many independent instructions.

envs/run python benchmarks/peak.py
"""

import re
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numba import njit, types
from numba.extending import intrinsic

from hillseq.dynamics import integrator
from hillseq.dynamics.compiled import _workers, layout, step
from hillseq.dynamics.equations import Parameters
from hillseq.taylor import Stages

ORDER, LANES = integrator.order_for(integrator.TOLERANCE), 8
PARAMETERS = Parameters(20.2, 0.83, 24.2, 0.2, 0, 0, 0, integrator.TOLERANCE, 1, 100, 1)  # near the paper's
CHAINS, ROWS, REPEATS = 12, 200, 200


class Mix(NamedTuple):
    """Of vector instructions. A load that an FMA makes by itself counts as both."""

    arithmetic: int
    loads: int
    stores: int


def compiled(write: Callable[[Stages], None], planned: bool) -> Any:
    """A function of the work array that runs this stage many times."""

    @intrinsic
    def stage(context, work):
        def generate(context, builder, signature, arguments):
            pointer = context.make_array(work)(context, builder, arguments[0]).data
            rows = Stages(builder, pointer, LANES, step.vector_width(context), layout.spare_rows(ORDER))
            with rows.stage(step.registers(context) if planned else None):
                write(rows)

        return types.void(work), generate

    @njit
    def run(work):
        for _ in range(REPEATS):
            stage(work)

    return run


def mix_of(run: Any) -> Mix:
    code, vector = run.inspect_llvm(run.signatures[0]), r"<\d+ x double>"
    patterns = (
        f"= (?:tail )?(?:fmul|fadd|fsub|fdiv|fcmp \\w+|call) {vector}",
        "load volatile",
        f"store {vector}",
    )
    return Mix(*(len(re.findall(pattern, code)) for pattern in patterns))


def independent(mix: Mix, rows: Stages) -> None:
    """FMAs in chains that do not touch, with the loads and stores spread evenly among them."""
    factor, *chains = (rows[layout.SERIES + row] for row in range(CHAINS + 1))
    for i in range(mix.arithmetic):
        load, store = (count * i % mix.arithmetic < count for count in (mix.loads, mix.stores))
        chains.append(chains.pop(0).fma(factor, rows[ROWS + i % ROWS] if load else factor))
        if store:
            rows[2 * ROWS + mix.stores * i // mix.arithmetic] = chains[0]
    for row, chain in enumerate(chains, 1):
        rows[layout.SERIES + row] = chain


def nanoseconds(runs: list[Any]) -> np.ndarray:
    """The median for each, on a work array of its own. They take turns."""
    works = [_workers._workspace(PARAMETERS, ORDER, LANES).work for _ in runs]
    for work in works:
        work[[layout.A, layout.DA, layout.DB, layout.E, layout.SIGMA]] = [[0.5], [1], [3.9], [-22.2], [1]]
    seconds = []
    for run, work in 500 * [*zip(runs, works, strict=True)]:
        start = time.perf_counter()
        run(work)
        seconds.append(time.perf_counter() - start)
    assert np.isfinite(works).all()
    return np.median(np.reshape(seconds, (-1, len(runs))), axis=0) / REPEATS * 1e9


def main() -> None:
    print(
        "| Step | Arithmetic | Loads | Stores | ns | Independent: the same mix, ns | its arithmetic alone |"
    )
    for driving in ("frozen", "kepler"):
        own = compiled(partial(step._emit, variant=step.Variant(driving, True, False, ORDER, LANES)), True)
        nanoseconds([own])
        mix = mix_of(own)
        others = [compiled(partial(independent, like), False) for like in (mix, Mix(mix.arithmetic, 0, 0))]
        print(f"| {driving} |", *(f"{number:,.0f} |" for number in (*mix, *nanoseconds([own, *others]))))


if __name__ == "__main__":
    main()
