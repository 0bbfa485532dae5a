"""One Taylor step of several orbits at once, compiled to unrolled vector instructions."""

from functools import cache, reduce
from typing import Any, NamedTuple

from numba import types
from numba.extending import intrinsic

from hillseq.compiling import cached_cfunc
from hillseq.dynamics.compiled.caching import fingerprinted
from hillseq.dynamics.equations import Parameters, expand, modulo_pi
from hillseq.dynamics.taylor.convolution import BLOCK
from hillseq.dynamics.taylor.lanes import Lanes, horner
from hillseq.dynamics.taylor.stages import Stages

# Rows of the work array, which has a column per lane.
A, B, DA, DB, T, E, Q, X = range(8)  # the state, replaced by each step
VARIABLES = 8
SIGMA, STEP, RADIUS_SQUARED = range(8, 11)  # the last is taken at the step's start
NEXT_TIME, STEPS_LEFT = 11, 12  # the next sample's time, and the allowance that a stalled orbit uses up
QUIET = 13  # positive if the step passed no sample time, section, escape radius or allowance
CLEARANCE = 14  # plus A, B or X: positive if the step's ends tell whether that variable crossed zero
PARAMETERS = CLEARANCE + VARIABLES
SERIES = PARAMETERS + len(Parameters._fields)  # plus VARIABLES·k + variable: the k-th coefficient


class Variant(NamedTuple):
    """What is fixed when a step is compiled."""

    driving: str  # frozen, kepler or cycle
    equal_masses: bool
    x_section: bool
    order: int
    lanes: int
    unit_rate: bool = True


def work_rows(order: int) -> int:
    """The height of the work array: the coefficients, and below them room for intermediate series."""
    return SERIES + (VARIABLES + 100) * (order + 1)


def _step_size(terms: dict[int, list[Lanes]], tolerance: Lanes) -> Lanes:
    """The step at which the last two terms fall below the tolerance (after Jorba and Zou, 2005)."""
    speed = abs(terms[DA][0]).max(abs(terms[DB][0])).max(1)
    order = len(terms[DA]) - 1
    h = 0.5 / speed  # keeps a well within π of the section's branch at a = 0
    for k in (order - 1, order):
        error = abs(terms[DA][k]).max(abs(terms[DB][k])) / speed
        if E in terms:
            error = error.max(abs(terms[E][k]) / abs(terms[E][0]).max(1))
        h = h.min((tolerance / error).rough_root(k))
    return h


def _clearance(start: Lanes, end: Lanes, bend: Lanes, quadratic: Lanes) -> Lanes:
    """Positive if Σ cₖ uᵏ is monotonic, or cannot reach zero, for 0 ≤ u ≤ 1.

    With `bend` = Σ k |cₖ| over k ≥ 2 and `quadratic` = |c₂|, its slope is within bend - |c₂| of its chord's,
    and it is itself within 0.13·bend of the chord.
    """
    monotonic = abs(end - start) - (bend - quadratic)
    return monotonic.max(start * end - bend * 0.13 * abs(start).max(abs(end)))


def _emit(work: Stages, variant: Variant) -> None:
    moving = [A, B, DA, DB, T, Q] + [E] * (variant.driving != "frozen") + [X] * variant.x_section
    with work.stage():
        p = Parameters(*(work[row] for row in range(PARAMETERS, SERIES)))
        if variant.unit_rate:
            p = p._replace(rate=1.0)  # as a plain number it costs no instruction
        start = [work[variable] for variable in range(VARIABLES)]
        start[A], turns = modulo_pi(start[A])
        work[SIGMA] = sigma = work[SIGMA] * (1 - 2 * abs(turns))
        series, work[RADIUS_SQUARED] = expand(start, sigma, p, variant.driving, variant.equal_masses)
        for variable in sorted({*moving, E}):
            work.keep(SERIES + variable, start[variable])
        terms = {variable: [start[variable]] for variable in moving}

    for first in range(1, variant.order + 1, BLOCK):
        with work.stage():
            for k in range(first, min(first + BLOCK, variant.order + 1)):
                for variable in moving:
                    terms[variable].append(work.keep(SERIES + VARIABLES * k + variable, series[variable][k]))

    with work.stage():
        length = _step_size(terms, p.tolerance)
        work[STEP] = h = length * p.direction
        end = dict(zip(moving, horner(list(terms.values()), h), strict=True))
        for variable in moving:
            work[variable] = end[variable]
        work[STEPS_LEFT] = left = abs(end[T] - start[T]).fma(p.steps_per_time, work[STEPS_LEFT] - 1)
        margins = [(work[NEXT_TIME] - end[T]) * p.direction, p.escape_squared - work[RADIUS_SQUARED]]
        if variant.x_section:
            derivatives = {X: [term * k for k, term in enumerate(terms[X])][1:]}
        else:
            derivatives = {A: terms[DA], B: terms[DB]}
        bends = horner([[abs(term) for term in slope[1:]] for slope in derivatives.values()], length)
        for variable, bend in zip(derivatives, bends, strict=True):
            clear = _clearance(start[variable], end[variable], bend * h * h, abs(terms[variable][2]) * h * h)
            work[CLEARANCE + variable] = clear
            margins += [clear, start[variable] * end[variable]]
        work[QUIET] = reduce(Lanes.min, [*margins, left])  # a NaN in last place comes through


def vector_width(context: Any) -> int:
    """How many lanes one instruction should take on the CPU that Numba compiles for."""
    return 8 if "+avx512f" in context.codegen().magic_tuple()[2] else 4


@intrinsic(prefer_literal=True)
def _vector_step(context: Any, work: Any, *fields: Any) -> Any:
    variant = Variant(*(field.literal_value for field in fields))

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        width = min(vector_width(context), variant.lanes)
        spare = range(SERIES + VARIABLES * (variant.order + 1), work_rows(variant.order))
        _emit(Stages(builder, arguments[0], variant.lanes, width, spare), variant)

    return types.void(work, types.StarArgTuple.from_types(fields)), generate


@cache
def compiled_step(variant: Variant) -> Any:
    """A C function that takes the work array's address and advances every lane by one step."""
    driving, equal_masses, x_section, order, lanes, unit_rate = variant

    def step(work: Any) -> None:
        _vector_step(work, driving, equal_masses, x_section, order, lanes, unit_rate)

    return cached_cfunc(fingerprinted(step, variant), types.void(types.CPointer(types.float64)))
