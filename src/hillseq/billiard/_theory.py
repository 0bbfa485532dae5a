"""The billiard's driving protocols, and the energy that each adds in the quasi-static limit (Appendix E)."""

import math

Step = tuple[tuple[float, ...], tuple[float, ...]]
"""One stroke of the piston: the area of each chamber before it, and the area of each after it."""
PROTOCOLS: dict[str, list[Step]] = {
    "cycle": [((1, 2), (1, 1)), ((2,), (3,))],
    "reversed": [((3,), (2,)), ((1, 1), (1, 2))],
    "modulation": [((3,), (2,)), ((2,), (3,))],
}
"""The strokes of each driving protocol. Two chambers mean that the barrier is up."""


def alpha(steps: list[Step]) -> float:
    """Return the factor α on the mean energy per quasi-static cycle (Appendix E).

    It is the product over the strokes of Σ A0²/(A0_total·A), summed over the chambers, whose areas go from A0
    to A.
    """
    return math.prod(
        sum(a0**2 / (sum(start) * a) for a0, a in zip(start, end, strict=True)) for start, end in steps
    )


def zero_order_heat(steps: list[Step]) -> float:
    """Return the zero-order dissipation ⟨Q⟩₀/E = -Σ (A0/A0_total) ln(A/A0) per cycle (Appendix E).

    The sum runs over the strokes and the chambers, whose areas go from A0 to A.
    """
    return -sum(
        a0 / sum(start) * math.log(a / a0) for start, end in steps for a0, a in zip(start, end, strict=True)
    )
