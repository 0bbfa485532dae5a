"""Calling compiled code by its address, so that the loop that calls it is compiled once for all variants."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic


@intrinsic
def call(context: Any, function: Any, *addresses: Any) -> Any:
    """Call the C function whose address is `function`, with the other addresses as its pointer arguments."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        pointer = ir.DoubleType().as_pointer()
        given = [
            builder.inttoptr(address, pointer) for address in cgutils.unpack_tuple(builder, arguments[1])
        ]
        kind = ir.FunctionType(ir.VoidType(), [pointer] * len(given))
        builder.call(builder.inttoptr(arguments[0], kind.as_pointer()), given)

    return types.void(function, types.StarArgTuple.from_types(addresses)), generate
