"""What every Taylor step decides: its order, and whether its two ends tell how many zeros it passed."""

import math

from hillseq.taylor._convolution import BLOCK
from hillseq.taylor._lanes import Lanes


def order_for(tolerance: float) -> int:
    """Choose the order of the Taylor method for an error `tolerance` per step.

    It is a little over the textbook -ln(tolerance)/2, since high orders are the cheapest per term, and is a
    whole number of the blocks in which products of series are summed.
    """
    return BLOCK * max(3, math.ceil(-0.6 * math.log(tolerance) / BLOCK))


def clearance(start: Lanes, end: Lanes, bend: Lanes, quadratic: Lanes) -> Lanes:
    """Return a positive number if Σ cₖ uᵏ is monotonic, or cannot reach zero, for 0 ≤ u ≤ 1.

    With `bend` = Σ k |cₖ| over k ≥ 2 and `quadratic` = |c₂|, its slope is within bend - |c₂| of its chord's,
    and it is itself within 0.13·bend of the chord.
    """
    monotonic = abs(end - start) - (bend - quadratic)
    return monotonic.max(start * end - bend * 0.13 * abs(start).max(abs(end)))
