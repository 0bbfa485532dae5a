"""Compiling vector code into a C function that works on one array, and keeping it in the disk cache."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.extending import intrinsic

from hillseq.compiling import cached_cfunc
from hillseq.kernels import KernelSource, compiling
from hillseq.taylor import Stages, registers, vector_width

_writing: dict[str, Callable[[Any, Any, Any], None]] = {}  # by the name of the routine that is being compiled


@intrinsic(prefer_literal=True)
def _written(context: Any, work: Any, name: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        _writing[name.literal_value](context, builder, arguments[0])

    return types.void(work, name), generate


def compile_routine(
    emit: Callable[[Stages], None],
    source: KernelSource,
    variant: object,
    lanes: int,
    spare: range,
    numbers: int,
) -> Any:
    """Compile a C function that takes the address of a work array, and does to it what `emit` writes.

    The code must follow from the `source` and the `variant` alone. It may use the `spare` rows, and so many
    different `numbers`.
    """

    def write(context: Any, builder: Any, pointer: Any) -> None:
        work = Stages(builder, pointer, lanes, min(vector_width(context), lanes), spare, constants=numbers)
        with work.stage(
            registers(context) + 1
        ):  # LLVM needs fewer of its own than in the Hill problem's step
            emit(work)

    def routine(work: Any) -> None:
        _written(work, name)

    name = source.fingerprinted(routine, variant).__qualname__
    _writing[name] = write
    with compiling():
        return cached_cfunc(routine, types.void(types.CPointer(types.float64)), finished=True)
