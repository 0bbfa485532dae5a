"""The billiard's driving protocols, and the energy that each adds in the quasi-static limit (Appendix E)."""

import math

Step = tuple[tuple[float, ...], tuple[float, ...]]
"""The area of each chamber before and after one stroke of the piston."""
PROTOCOLS: dict[str, list[Step]] = {
    "cycle": [((1, 2), (1, 1)), ((2,), (3,))],
    "reversed": [((3,), (2,)), ((1, 1), (1, 2))],
    "modulation": [((3,), (2,)), ((2,), (3,))],
}


def alpha(steps: list[Step]) -> float:
    """The factor on the mean energy per cycle: the product over steps of Σ A0²/(A0_total · A)."""
    return math.prod(
        sum(a0**2 / (sum(start) * a) for a0, a in zip(start, end, strict=True)) for start, end in steps
    )


def zero_order_heat(steps: list[Step]) -> float:
    """⟨Q⟩₀/E = -Σ (A0/A0_total) ln(A/A0) over steps and chambers (Appendix E)."""
    return -sum(
        a0 / sum(start) * math.log(a / a0) for start, end in steps for a0, a in zip(start, end, strict=True)
    )
