"""Free particles in the billiard of Fig. 11, moved from collision to collision as the piston strokes."""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np
from numba import njit
from numba.extending import register_jitable

from hillseq._portable import cos_sin
from hillseq.billiard._theory import PROTOCOLS
from hillseq.compiling import cached

# A box of height 1. A disc in each chamber makes the motion chaotic, and the box is longer by the discs'
# area, so that the free areas are those of PROTOCOLS.
RADIUS = 0.42
BARRIER = 1 + math.pi * (RADIUS * RADIUS)
DISCS = ((0.45 * BARRIER, 0.48), (1.55 * BARRIER, 0.53))
PISTON_OUT = 2 * BARRIER + 1

_LANES, _COLLISIONS = 64, 8  # particles in step, and their collisions between two looks for arrivals


@register_jitable(error_model="numpy", forceinline=True)
def _next_collision(
    x: float, y: float, vx: float, vy: float, left: float, right: float, u: float, dt: float
) -> tuple[float, float, float]:
    """Return the time to a particle's next collision, at most `dt`, and its velocity afterwards.

    The right wall moves at the speed `u`. Every case is computed, with no branch, so that the compiler can
    take several particles at once. Division is slow, so the earliest time so far is kept as a gap over a
    speed.
    """
    gap, speed, new_vx, new_vy, v2 = dt, 1.0, vx, vy, vx * vx + vy * vy
    if (vx < 0) & ((x - left) * speed < gap * -vx):
        gap, speed, new_vx, new_vy = x - left, -vx, -vx, vy
    if (vx > u) & ((right - x) * speed < gap * (vx - u)):
        gap, speed, new_vx, new_vy = right - x, vx - u, 2 * u - vx, vy
    to_side = 1 - y if vy > 0 else y
    if (vy != 0) & (to_side * speed < gap * abs(vy)):
        gap, speed, new_vx, new_vy = to_side, abs(vy), vx, -vy

    # Of two equal discs that are both in the way, the one whose centre is passed first is hit first.
    approach, discriminant, dx, dy = math.inf, 0.0, 1.0, 0.0
    for disc in range(len(DISCS)):
        own_dx, own_dy = x - DISCS[disc][0], y - DISCS[disc][1]
        own_approach = -(own_dx * vx + own_dy * vy)
        own_discriminant = own_approach**2 - v2 * (own_dx * own_dx + own_dy * own_dy - RADIUS**2)
        if (own_approach > 0) & (own_discriminant > 0) & (own_approach < approach):
            approach, discriminant, dx, dy = own_approach, own_discriminant, own_dx, own_dy
    to_disc = approach - math.sqrt(discriminant)
    on_disc = to_disc * speed < gap * v2
    dt = (to_disc if on_disc else gap) / (v2 if on_disc else speed)
    nx, ny = dx + vx * dt, dy + vy * dt
    kick = 2 * (nx * vx + ny * vy) / (nx * nx + ny * ny)
    return (dt, vx - kick * nx, vy - kick * ny) if on_disc else (dt, new_vx, new_vy)


@cached
@njit(error_model="numpy")
def _fly(particles: np.ndarray, duration: float, piston: float, speed: float, barrier: bool) -> None:
    """Move rows of (x, y, vx, vy) from collision to collision while the piston moves uniformly.

    `_LANES` of them go in step, and one that has arrived hands its lane to the next.
    """
    x, y, vx, vy = np.zeros(_LANES), np.zeros(_LANES), np.ones(_LANES), np.ones(_LANES)
    left, right, u, remaining = np.zeros(_LANES), np.zeros(_LANES), np.zeros(_LANES), np.zeros(_LANES)
    held, launched, arrived = np.full(_LANES, -1), 0, 0
    while arrived < len(particles):
        for i in range(_LANES):
            if remaining[i] > 0:
                continue
            if held[i] >= 0:
                own = particles[held[i]]
                own[0], own[1], own[2], own[3] = x[i], y[i], vx[i], vy[i]
                held[i], arrived = -1, arrived + 1
            if launched < len(particles):
                x[i], y[i], vx[i], vy[i] = particles[launched]
                shut_in = barrier and x[i] < BARRIER
                left[i] = BARRIER if barrier and not shut_in else 0.0
                right[i], u[i] = (BARRIER, 0.0) if shut_in else (piston, speed)
                held[i], remaining[i], launched = launched, duration, launched + 1
        for _ in range(_COLLISIONS):
            for i in range(_LANES):
                dt, new_vx, new_vy = _next_collision(
                    x[i], y[i], vx[i], vy[i], left[i], right[i], u[i], remaining[i]
                )
                if not remaining[i] > 0:
                    dt, new_vx, new_vy = 0.0, vx[i], vy[i]
                x[i], y[i], right[i] = x[i] + vx[i] * dt, y[i] + vy[i] * dt, right[i] + u[i] * dt
                vx[i], vy[i], remaining[i] = new_vx, new_vy, remaining[i] - dt


def _strokes(
    protocol: str, particles: int, cycles: int, speed: float, seed: int, slices: int
) -> Iterator[np.ndarray]:
    """Yield the particles' (x, y, vx, vy) at the start and `slices` times per stroke, in one reused array."""
    rng = np.random.default_rng(seed)
    x, y, angle = rng.random((3, 3 * particles + 100)) * [[PISTON_OUT], [1], [2 * np.pi]]
    free = np.all([np.hypot(x - cx, y - cy) > RADIUS for cx, cy in DISCS], axis=0)
    state, piston = np.column_stack([x, y, *cos_sin(angle)])[free][:particles], PISTON_OUT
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
    """Drive the billiard by one of `PROTOCOLS`, and return each particle's E/E(0) as [time, particle].

    There are `slices` times per stroke. The particles start at speed 1, and the piston moves at `speed`.
    """
    states = islice(_strokes(protocol, particles, cycles, speed, seed, slices), 1, None)
    return np.array([np.ones(particles), *map(_energy, states)])


def cycle_gain(protocol: str, particles: int, speed: float, seed: int) -> tuple[float, float]:
    """Simulate one cycle of the billiard. Return the factor on the mean energy, and its standard error.

    Most of a plain mean's noise is in how many particles the barrier happens to shut into each chamber. So
    the chambers' means are weighted by their areas, which is where slow driving leaves the particles.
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
