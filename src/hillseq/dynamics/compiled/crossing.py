"""The common case of a crossing, one alone in its step, in vector code. The kernel searches for the others.

x is one of the step's variables only if the section is x = 0. Otherwise it is y = -σ sin a sinh b / 2 = 0.
"""

from functools import reduce

from hillseq.dynamics.compiled.layout import (
    CLEARANCE,
    CROSSED,
    CROSSING,
    DA,
    DB,
    PARAMETERS,
    SERIES,
    SIGMA,
    STEP,
    VARIABLES,
    A,
    B,
    E,
    Q,
    T,
    X,
)
from hillseq.dynamics.coordinates import to_cartesian
from hillseq.dynamics.equations import Parameters
from hillseq.dynamics.orbits import Column
from hillseq.dynamics.taylor.lanes import SETTLED, Lanes, horner, root_within
from hillseq.dynamics.taylor.stages import Stages


def _clearance(start: Lanes, end: Lanes, bend: Lanes, quadratic: Lanes) -> Lanes:
    """Positive if Σ cₖ uᵏ is monotonic, or cannot reach zero, for 0 ≤ u ≤ 1.

    With `bend` = Σ k |cₖ| over k ≥ 2 and `quadratic` = |c₂|, its slope is within bend - |c₂| of its chord's,
    and it is itself within 0.13·bend of the chord.
    """
    monotonic = abs(end - start) - (bend - quadratic)
    return monotonic.max(start * end - bend * 0.13 * abs(start).max(abs(end)))


def mark_clearances(
    work: Stages, terms: dict[int, list[Lanes]], end: dict[int, Lanes], length: Lanes
) -> Lanes:
    """Write the CLEARANCE of each variable whose zeros are crossings, and return the least."""
    if X in terms:
        slopes = {X: [term * k for k, term in enumerate(terms[X])][1:]}
    else:
        slopes = {A: terms[DA], B: terms[DB]}
    bends = horner([[abs(term) for term in slope[1:]] for slope in slopes.values()], length)
    square, clearances = length * length, []
    for variable, bend in zip(slopes, bends, strict=True):
        start, _, quadratic = terms[variable][:3]
        work[CLEARANCE + variable] = clear = _clearance(
            start, end[variable], bend * square, abs(quadratic) * square
        )
        clearances.append(clear)
    return reduce(Lanes.min, clearances)


def classify(
    start: dict[int, Lanes], end: dict[int, Lanes], sigma: Lanes, p: Parameters
) -> tuple[Lanes, Lanes, Lanes]:
    """Whether a clear step missed the section, crossed it once, and would do so in a wanted direction.

    Each is positive if it holds.
    """
    if X in start:
        missed = start[X] * end[X]
        once, above = -missed, start[X]
    else:
        kept_a, kept_b = start[A] * end[A], start[B] * end[B]
        missed, once, above = kept_a.min(kept_b), -kept_a * kept_b, -sigma * start[A] * start[B]
    return missed, once, (above * p.direction).choose(p.downward, p.upward)


def find_crossing(work: Stages, order: int, x_section: bool) -> None:
    """Write the state at the step's one CROSSING. If the search does not settle, CROSSED is taken back."""
    p = Parameters(*(work[row] for row in range(PARAMETERS, SERIES)))
    terms = {v: [work[SERIES + VARIABLES * k + v] for k in range(order + 1)] for v in range(VARIABLES)}
    if x_section:
        level, at_end = terms[X], work[X]
    else:
        kept_a = terms[A][0] * work[A]
        level = [kept_a.choose(b, a) for a, b in zip(terms[A], terms[B], strict=True)]
        at_end = kept_a.choose(work[B], work[A])
    s, change = root_within(level, work[STEP], at_end, [order // 2, order])
    work[CROSSED] = (SETTLED - change).choose(work[CROSSED], s.like(0))
    a, b, da, db, t, energy, q = horner([terms[v] for v in (A, B, DA, DB, T, E, Q)], s)
    state = t, *to_cartesian(a, b, da, db, work[SIGMA], 0.5 - p.centre), energy, q
    for column in Column:
        work[CROSSING + column] = state[column]
