"""The piston-and-barrier billiard of Fig. 11: the quasi-static theory, and particles that test it."""

import math

import numpy as np
from numba import njit

Step = tuple[tuple[float, ...], tuple[float, ...]]
"""The area of each chamber before and after one stroke of the piston."""

PROTOCOLS: dict[str, list[Step]] = {
    "cycle": [((1, 2), (1, 1)), ((2,), (3,))],
    "reversed": [((3,), (2,)), ((1, 1), (1, 2))],
    "modulation": [((3,), (2,)), ((2,), (3,))],
}

# A box of height 1. A disc in each chamber makes the motion chaotic, and the box is longer by the discs'
# area, so that the free areas are those of PROTOCOLS.
_RADIUS = 0.42
_BARRIER = 1 + math.pi * _RADIUS**2
_DISCS = ((0.45 * _BARRIER, 0.48), (1.55 * _BARRIER, 0.53))
_PISTON_OUT = 2 * _BARRIER + 1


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


@njit(cache=True)
def _fly(particles: np.ndarray, duration: float, piston: float, speed: float, barrier: bool) -> None:
    """Move rows of (x, y, vx, vy) from collision to collision while the piston moves uniformly."""
    for particle in particles:
        x, y, vx, vy = particle
        shut_in = barrier and x < _BARRIER
        left = _BARRIER if barrier and not shut_in else 0.0
        right, u = (_BARRIER, 0.0) if shut_in else (piston, speed)
        remaining = duration
        while remaining > 0:
            dt, new_vx, new_vy = remaining, vx, vy
            if vx < 0 and (left - x) / vx < dt:
                dt, new_vx, new_vy = (left - x) / vx, -vx, vy
            if vx > u and (right - x) / (vx - u) < dt:
                dt, new_vx, new_vy = (right - x) / (vx - u), 2 * u - vx, vy
            if vy != 0 and ((vy > 0) - y) / vy < dt:
                dt, new_vx, new_vy = ((vy > 0) - y) / vy, vx, -vy
            for centre_x, centre_y in _DISCS:
                dx, dy, v2 = x - centre_x, y - centre_y, vx * vx + vy * vy
                approach = -(dx * vx + dy * vy)
                discriminant = approach**2 - v2 * (dx * dx + dy * dy - _RADIUS**2)
                hit = (approach - math.sqrt(abs(discriminant))) / v2
                if approach > 0 and discriminant > 0 and hit < dt:
                    nx, ny = dx + vx * hit, dy + vy * hit
                    kick = 2 * (nx * vx + ny * vy) / (nx * nx + ny * ny)
                    dt, new_vx, new_vy = hit, vx - kick * nx, vy - kick * ny
            x, y, right, remaining = x + vx * dt, y + vy * dt, right + u * dt, remaining - dt
            vx, vy = new_vx, new_vy
        particle[0], particle[1], particle[2], particle[3] = x, y, vx, vy


def simulate(
    protocol: str, particles: int, cycles: int, speed: float, seed: int, slices: int = 10
) -> np.ndarray:
    """[time, particle]: E/E(0), `slices` times per stroke. Particles start at speed 1."""
    rng = np.random.default_rng(seed)
    x, y, angle = rng.random((3, 3 * particles + 100)) * [[_PISTON_OUT], [1], [2 * np.pi]]
    free = np.all([np.hypot(x - cx, y - cy) > _RADIUS for cx, cy in _DISCS], axis=0)
    state = np.column_stack([x, y, np.cos(angle), np.sin(angle)])[free][:particles]
    piston, energies = _PISTON_OUT, [np.ones(particles)]
    for start, end in PROTOCOLS[protocol] * cycles:
        stroke = (sum(end) - sum(start)) / slices
        for _ in range(slices):
            for few in np.array_split(state, math.ceil(particles / speed / 1e7)):  # lets Ctrl-C in
                _fly(few, abs(stroke) / speed, piston, math.copysign(speed, stroke), len(start) > 1)
            piston += stroke
            energies.append(state[:, 2] ** 2 + state[:, 3] ** 2)
    return np.array(energies)
