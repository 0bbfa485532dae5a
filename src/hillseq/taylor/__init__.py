"""The engine: Taylor series on SIMD vectors, written out as LLVM instructions. It knows no physics."""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.taylor._calling import call
    from hillseq.taylor._control import clearance, order_for
    from hillseq.taylor._elementary import FUNCTIONS, PIECEWISE, cos_and_sin, modulo_two_pi
    from hillseq.taylor._lanes import SETTLED, Lanes, fma, horner, horner_with_slopes, root_within
    from hillseq.taylor._roots import all_roots, changes_sign, inlined, jit, solve
    from hillseq.taylor._series import Series, boost, integral, rotation, total
    from hillseq.taylor._stages import Stages, native_lanes, registers, vector_width
else:
    __getattr__ = front_door(__name__, __file__)
