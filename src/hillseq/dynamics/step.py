"""One Taylor step of several orbits at once, compiled to a single block of vector instructions."""

from functools import cache
from typing import Any, NamedTuple

from numba import cfunc, types
from numba.extending import intrinsic

from hillseq.dynamics.caching import fingerprinted
from hillseq.dynamics.equations import Parameters, expand, modulo_pi
from hillseq.dynamics.lanes import Lanes, Rows

# Rows of the work array, which has a column per lane.
A, B, DA, DB, T, E, Q, X = range(8)  # the state, replaced by each step
VARIABLES = 8
SIGMA, STEP, RADIUS_SQUARED = range(8, 11)  # the last is taken at the step's start
CLEARANCE = 11  # plus A, B or X: positive if the step's ends tell whether that variable crossed zero
PARAMETERS = CLEARANCE + VARIABLES
SERIES = PARAMETERS + len(Parameters._fields)  # plus VARIABLES·k + variable: the k-th coefficient


class Variant(NamedTuple):
    """What is fixed when a step is compiled."""

    driving: str  # frozen, kepler or cycle
    equal_masses: bool
    x_section: bool
    order: int
    lanes: int


def _horner(coefficients: list[Lanes], h: Lanes) -> Lanes:
    total = coefficients[-1]
    for coefficient in reversed(coefficients[:-1]):
        total = total.fma(h, coefficient)
    return total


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


def _clearance(terms: list[Lanes], h: Lanes) -> Lanes:
    """Positive if the polynomial is monotonic, or cannot reach zero, within a step of length h."""
    bend = _horner([abs(term) * k for k, term in enumerate(terms) if k >= 2], h) * h * h
    slope = abs(terms[1]) * h
    return (slope - bend).max(abs(terms[0]) - slope - bend * 0.5)


def _emit(work: Rows, variant: Variant) -> None:
    p = Parameters(*(work[row] for row in range(PARAMETERS, SERIES)))
    start = [work[variable] for variable in range(VARIABLES)]
    start[A], turns = modulo_pi(start[A])
    work[SIGMA] = sigma = work[SIGMA] * (1 - 2 * abs(turns))
    series, work[RADIUS_SQUARED] = expand(start, sigma, p, variant.driving, variant.equal_masses)

    moving = [A, B, DA, DB, T, Q] + [E] * (variant.driving != "frozen") + [X] * variant.x_section
    terms: dict[int, list[Lanes]] = {variable: [] for variable in moving}
    for k in range(variant.order + 1):
        for variable in moving:
            terms[variable].append(series[variable][k])
            work[SERIES + VARIABLES * k + variable] = series[variable][k]
    if E not in terms:
        work[SERIES + E] = start[E]

    length = _step_size(terms, p.tolerance)
    work[STEP] = h = length * p.direction
    for variable in moving:
        work[variable] = _horner(terms[variable], h)
    for variable in [X] if variant.x_section else [A, B]:
        work[CLEARANCE + variable] = _clearance(terms[variable], length)


@intrinsic(prefer_literal=True)
def _vector_step(context: Any, work: Any, *fields: Any) -> Any:
    variant = Variant(*(field.literal_value for field in fields))

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        _emit(Rows(builder, arguments[0], variant.lanes), variant)

    return types.void(work, types.StarArgTuple.from_types(fields)), generate


@cache
def compiled_step(variant: Variant) -> Any:
    """A C function that takes the work array's address and advances every lane by one step."""
    driving, equal_masses, x_section, order, lanes = variant

    def step(work: Any) -> None:
        _vector_step(work, driving, equal_masses, x_section, order, lanes)

    return cfunc(types.void(types.CPointer(types.float64)), cache=True)(fingerprinted(step, variant))
