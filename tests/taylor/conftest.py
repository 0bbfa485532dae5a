import numpy as np
import pytest
from numba import njit, types
from numba.extending import intrinsic

from hillseq.taylor._stages import Stages

SPARE = 400


def _compile_and_run(write, rows, **options):
    height, lanes = rows.shape

    @intrinsic
    def stage(context, array):
        def generate(context, builder, signature, arguments):
            pointer = context.make_array(array)(context, builder, arguments[0]).data
            work = Stages(builder, pointer, lanes, 4, range(height, height + SPARE))
            with work.stage(**options):
                write(work)

        return types.void(array), generate

    work = np.vstack([rows, np.zeros((SPARE, lanes))])
    njit(lambda array: stage(array))(work)
    return work[:height]


@pytest.fixture(scope="session")
def run():
    """`run(write, rows)` compiles what `write` does to a work array, four lanes at a time, and returns it."""
    return _compile_and_run
