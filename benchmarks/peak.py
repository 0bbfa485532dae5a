"""How near the step runs to the core's peak rate of multiplications and fused multiply-adds."""

import re
import time
from collections.abc import Callable

import numpy as np
from numba import njit, types
from numba.extending import intrinsic

from hillseq.dynamics import integrator, workers
from hillseq.dynamics.compiled import step
from hillseq.dynamics.equations import Parameters
from hillseq.dynamics.taylor.stages import Stages

ORDER, LANES = integrator.order_for(integrator.TOLERANCE), integrator.LANES
CHAINS, LINKS = 12, 64


@intrinsic
def _only_fmas(context, work):
    """Independent chains that live in registers."""

    def generate(context, builder, signature, arguments):
        rows = Stages(builder, arguments[0], LANES, step.vector_width(context), range(0))
        with rows.stage():
            factor, *chains = (rows[row] for row in range(CHAINS + 1))
            for _ in range(LINKS):
                chains = [chain.fma(factor, factor) for chain in chains]
            for row, chain in enumerate(chains, 1):
                rows[row] = chain

    return types.void(work), generate


def _rate(run: Callable[[np.ndarray, int], None], work: np.ndarray) -> float:
    """Multiplications and FMAs per second, counted in the compiled code and timed in the best of 50 runs."""
    run(work, 1)
    code = run.inspect_llvm(run.signatures[0])
    count = len(re.findall(r"= fmul <\d+ x double>|call <\d+ x double> @llvm\.fma", code))
    seconds = []
    for _ in range(50):
        start = time.perf_counter()
        run(work, 1000)
        seconds.append(time.perf_counter() - start)
    return count * LANES * 1000 / min(seconds)


@intrinsic
def _pointer(context, array):
    def generate(context, builder, signature, arguments):
        return context.make_array(array)(context, builder, arguments[0]).data

    return types.CPointer(types.float64)(array), generate


def step_rates() -> dict[str, float]:
    """Operations per second of pure FMAs (`peak`), and of the `frozen` and the `kepler` step."""

    @njit
    def peak(work, repeats):
        for _ in range(repeats):
            _only_fmas(_pointer(work))

    def stepper(driving: str) -> Callable[[np.ndarray, int], None]:
        @intrinsic
        def without_crossings(context, work):
            def generate(context, builder, signature, arguments):
                spare = range(step.SERIES + step.VARIABLES * (ORDER + 1), step.work_rows(ORDER))
                rows = Stages(builder, arguments[0], LANES, step.vector_width(context), spare)
                with rows.stage(step.registers(context)):
                    step._emit(rows, step.Variant(driving, True, False, ORDER, LANES))

            return types.void(work), generate

        @njit
        def run(work, repeats):
            for _ in range(repeats):
                without_crossings(_pointer(work))

        return run

    parameters = Parameters(
        20.2, 0.83, 24.2, 0.2, 0, 0, 0, integrator.TOLERANCE, 1, 100, 1
    )  # near the paper's
    rates = {}
    for name, run in {"peak": peak, "frozen": stepper("frozen"), "kepler": stepper("kepler")}.items():
        work = workers._workspace(parameters, ORDER, LANES).work
        work[[step.A, step.DA, step.DB, step.E, step.SIGMA]] = np.array([[0.5, 1, 3.9, -22.2, 1]]).T
        rates[name] = _rate(run, work)
        assert np.isfinite(work).all()
    return rates
