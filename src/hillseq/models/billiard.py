"""The piston-and-barrier billiard of Fig. 11: the quasi-static theory, and particles that test it."""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np
from numba import njit

from hillseq.compiling import cached

Step = tuple[tuple[float, ...], tuple[float, ...]]
"""The area of each chamber before and after one stroke of the piston."""

PROTOCOLS: dict[str, list[Step]] = {
    "cycle": [((1, 2), (1, 1)), ((2,), (3,))],
    "reversed": [((3,), (2,)), ((1, 1), (1, 2))],
    "modulation": [((3,), (2,)), ((2,), (3,))],
}

# A box of height 1. A disc in each chamber makes the motion chaotic, and the box is longer by the discs'
# area, so that the free areas are those of PROTOCOLS.
RADIUS = 0.42
BARRIER = 1 + math.pi * RADIUS**2
DISCS = ((0.45 * BARRIER, 0.48), (1.55 * BARRIER, 0.53))
PISTON_OUT = 2 * BARRIER + 1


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


@cached
@njit
def _fly(particles: np.ndarray, duration: float, piston: float, speed: float, barrier: bool) -> None:
    """Move rows of (x, y, vx, vy) from collision to collision while the piston moves uniformly."""
    for particle in particles:
        x, y, vx, vy = particle
        shut_in = barrier and x < BARRIER
        left = BARRIER if barrier and not shut_in else 0.0
        right, u = (BARRIER, 0.0) if shut_in else (piston, speed)
        remaining = duration
        while remaining > 0:
            dt, new_vx, new_vy = remaining, vx, vy
            if vx < 0 and (left - x) / vx < dt:
                dt, new_vx, new_vy = (left - x) / vx, -vx, vy
            if vx > u and (right - x) / (vx - u) < dt:
                dt, new_vx, new_vy = (right - x) / (vx - u), 2 * u - vx, vy
            if vy != 0 and ((vy > 0) - y) / vy < dt:
                dt, new_vx, new_vy = ((vy > 0) - y) / vy, vx, -vy
            for centre_x, centre_y in DISCS:
                dx, dy, v2 = x - centre_x, y - centre_y, vx * vx + vy * vy
                approach = -(dx * vx + dy * vy)
                discriminant = approach**2 - v2 * (dx * dx + dy * dy - RADIUS**2)
                hit = (approach - math.sqrt(abs(discriminant))) / v2
                if approach > 0 and discriminant > 0 and hit < dt:
                    nx, ny = dx + vx * hit, dy + vy * hit
                    kick = 2 * (nx * vx + ny * vy) / (nx * nx + ny * ny)
                    dt, new_vx, new_vy = hit, vx - kick * nx, vy - kick * ny
            x, y, right, remaining = x + vx * dt, y + vy * dt, right + u * dt, remaining - dt
            vx, vy = new_vx, new_vy
        particle[0], particle[1], particle[2], particle[3] = x, y, vx, vy


def _strokes(
    protocol: str, particles: int, cycles: int, speed: float, seed: int, slices: int
) -> Iterator[np.ndarray]:
    """Rows of (x, y, vx, vy) at the start and `slices` times per stroke; the one array, moved in place."""
    rng = np.random.default_rng(seed)
    x, y, angle = rng.random((3, 3 * particles + 100)) * [[PISTON_OUT], [1], [2 * np.pi]]
    free = np.all([np.hypot(x - cx, y - cy) > RADIUS for cx, cy in DISCS], axis=0)
    state, piston = np.column_stack([x, y, np.cos(angle), np.sin(angle)])[free][:particles], PISTON_OUT
    yield state
    for start, end in PROTOCOLS[protocol] * cycles:
        stroke = (sum(end) - sum(start)) / slices
        for _ in range(slices):
            for few in np.array_split(state, math.ceil(particles / speed / 1e7)):  # lets Ctrl-C in
                _fly(few, abs(stroke) / speed, piston, math.copysign(speed, stroke), len(start) > 1)
            piston += stroke
            yield state


def _energy(state: np.ndarray) -> np.ndarray:
    _, _, vx, vy = state.T
    return vx**2 + vy**2


def simulate(
    protocol: str, particles: int, cycles: int, speed: float, seed: int, slices: int = 10
) -> np.ndarray:
    """[time, particle]: E/E(0), `slices` times per stroke. Particles start at speed 1."""
    states = islice(_strokes(protocol, particles, cycles, speed, seed, slices), 1, None)
    return np.array([np.ones(particles), *map(_energy, states)])


def cycle_gain(protocol: str, particles: int, speed: float, seed: int) -> tuple[float, float]:
    """The factor on the mean energy in one cycle, and its standard error.

    Most of a plain mean's noise is in how many particles the barrier happens to shut into each chamber.
    So the chambers' means are weighted by their areas, which is where slow driving leaves the particles.
    """
    chamber, areas = np.zeros(particles, int), np.ones(1)
    states = _strokes(protocol, particles, 1, speed, seed, slices=1)
    for start, _ in PROTOCOLS[protocol]:
        x = next(states)[:, 0]
        if len(start) > 1:
            chamber, areas = (x >= BARRIER).astype(int), np.array(start) / sum(start)
    energy = _energy(next(states))
    parts = [energy[chamber == i] for i in range(len(areas))]
    if min(map(len, parts)) < 2:  # too few particles to weight
        parts, areas = [energy], np.ones(1)
    errors = [part.std(ddof=1) / np.sqrt(len(part)) for part in parts]
    return float(areas @ [part.mean() for part in parts]), float(np.linalg.norm(areas * errors))
