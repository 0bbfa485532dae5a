"""The regularised equations of motion, as Taylor series in the fictitious time s (dt = J ds).

With w = a + ib, J = |dz/dw|², U = J u and W = J r²/2, all of them smooth at the stars:

    w'' + 2i J w' = ∇_w (E J - g R U + K W)        t' = J
    E' = g (dR/dt) U - (dK/dt) W                   Q' = (g/g_ε) U - W

θ = θ0 + rate·t. The branches below are taken while compiling. Each special case saves convolutions.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from hillseq.dynamics.coordinates import cos_sin, cosh_sinh
from hillseq.dynamics.taylor.lanes import Lanes
from hillseq.dynamics.taylor.series import Series, growth, integral, rotation

PI_REMAINDER = 1.2246467991473532e-16
"""π minus the nearest double."""


class Parameters(NamedTuple):
    """The constants of a run: numbers in Python, vectors in the kernel."""

    gR: Any  # g R(θ0) if frozen, otherwise g R w
    K: Any  # K(θ0), used if frozen
    gamma: Any  # g/g_ε
    eps: Any
    eps2: Any
    centre: Any  # (μ1 - μ2)/2, midway between the stars
    theta0: Any
    tolerance: Any
    direction: Any  # of time, ±1
    escape_squared: Any  # of the escape radius
    steps_per_time: Any  # an orbit that needs more has stalled
    rate: Any = 1.0  # dθ/dt


def modulo_pi(angle: Lanes) -> tuple[Lanes, Lanes]:
    """The angle brought into [-π/2, π/2], and the number of times that π was taken off."""
    turns = (angle * (1 / math.pi)).nearest_integer()
    return turns.fma(-PI_REMAINDER, turns.fma(-math.pi, angle)), turns


class _Angles(NamedTuple):
    """Functions of a and of b. `cos` and `sin` carry the sign σ."""

    cos: Series
    sin: Series
    cos2: Series
    sin2: Series
    up: Series  # exp(b)
    down: Series  # exp(-b)
    cosh: Series
    sinh: Series


class _Terms(NamedTuple):
    """The right-hand sides, without the Coriolis force."""

    J: Series
    Jf: Series  # Q'
    force_a: Series
    force_b: Series
    power: Any  # E', which does not exist if θ is frozen


def expand(
    start: list[Lanes], sigma: Lanes, p: Parameters, driving: str, equal_masses: bool
) -> tuple[list[Series], Lanes]:
    """The series of (a, b, a', b', t, E, Q, x) from their values at s = 0, and r² there."""
    a0, b0, da0, db0, t0, E0, Q0, x0 = start
    (c, s), (C, S) = cos_sin(a0), cosh_sinh(b0)
    da: Series = integral(da0, lambda: terms.force_a + 2 * terms.J * db)
    db: Series = integral(db0, lambda: terms.force_b - 2 * terms.J * da)
    E: Series = integral(E0, lambda: terms.power)

    cos, sin = rotation(sigma * c, sigma * s, da)
    cos2, sin2 = rotation(1 - 2 * s * s, 2 * s * c, 2 * da)
    up, down = growth(C + S, db), growth(C - S, -1 * db)
    angles = _Angles(cos, sin, cos2, sin2, up, down, cosh=(up + down) / 2, sinh=(up - down) / 2)
    offset = cos * angles.cosh / 2  # x, from midway between the stars
    if driving == "kepler" and equal_masses:
        terms = _factored_kepler_terms(angles, t0, E, p)
    else:
        terms = _general_terms(angles, offset, t0, E, p, driving, equal_masses)

    a, b = integral(a0, lambda: da), integral(b0, lambda: db)
    t, Q = integral(t0, lambda: terms.J), integral(Q0, lambda: terms.Jf)
    x = Series(lambda k: offset[k] if k else x0)
    x_now, y_now = offset[0] + p.centre, s * S * 0.5
    return [a, b, da, db, t, E, Q, x], x_now * x_now + y_now * y_now


def _general_terms(
    angles: _Angles, offset: Series, t0: Lanes, E: Series, p: Parameters, driving: str, equal_masses: bool
) -> _Terms:
    # Multiple angles of a and b, by squaring.
    cos, sin, cos2, sin2, up, down, cosh, sinh = angles
    cos4, sin4 = 2 * cos2.squared() - 1, (cos2 + sin2).squared() - 1
    up2, down2 = up.squared(), down.squared()
    up4, down4 = up2.squared(), down2.squared()

    # J, U and W with their gradients, for stars at x = ±1/2...
    J, J_a, J_b = ((up2 + down2) / 2 - cos2) / 8, sin2 / 4, (up2 - down2) / 8
    W, W_a, W_b = ((up4 + down4) / 2 - cos4) / 256, sin4 / 64, (up4 - down4) / 128
    U, U_b = cosh / -2, sinh / -2
    U_a = -1 * sin * p.centre
    if not equal_masses:  # ...and what a shift of the origin adds
        shift = (offset + p.centre * 0.5) * p.centre
        W_a += J_a * shift - J * (sin * cosh) * (p.centre * 0.5)
        W_b += J_b * shift + J * (cos * sinh) * (p.centre * 0.5)
        W += J * shift
        U += cos * p.centre
    Jf = -1 * W + U * p.gamma

    if driving == "frozen":
        power = None
        force_a = J_a * E[0] + W_a * p.K
        force_b = J_b * E[0] + W_b * p.K + -1 * U_b * p.gR
        if not equal_masses:
            force_a -= U_a * p.gR
    elif driving == "cycle":
        gR, dgR, K, dK = _cyclic_driving(t0, J, p)
        power = dgR * U - dK * W
        force_a, force_b = J_a * E + W_a * K, J_b * E + W_b * K - U_b * gR
        if not equal_masses:
            force_a -= U_a * gR
    else:  # Kepler driving: V = K f
        K, dK = _kepler_driving(t0, J, lambda: J * K, p)
        power = Jf * dK
        force_a, force_b = J_a * E + (W_a - U_a * p.gamma) * K, J_b * E + (W_b - U_b * p.gamma) * K
    return _Terms(J, Jf, force_a, force_b, power)


def _factored_kepler_terms(angles: _Angles, t0: Lanes, E: Series, p: Parameters) -> _Terms:
    """Kepler driving of equal masses. Its terms have factors, which are cheaper than fourfold angles."""
    cos2, sin2, cosh, sinh = angles.cos2, angles.sin2, angles.cosh, angles.sinh
    cosh2 = 2 * cosh.squared() - 1
    J, U = (cosh2 - cos2) / 8, cosh / -2
    Jf = (cos2.squared() - cosh2.squared()) / 128 + U * p.gamma
    K, dK = _kepler_driving(t0, J, lambda: (K_cosh2 - K_cos2) / 8, p)
    K_cos2, K_cosh2 = cos2 * K, cosh2 * K
    force_a = sin2 * (E / 4 + K_cos2 / 32)
    force_b = sinh * (cosh * (E / 2 + K_cosh2 / 16) + K / 2 * p.gamma)
    return _Terms(J, Jf, force_a, force_b, power=Jf * dK)


def _phase(t: Lanes, p: Parameters) -> tuple[Lanes, Lanes]:
    """cos θ and sin θ."""
    cos, sin = cos_sin(modulo_pi((t * p.rate + p.theta0) * 0.5)[0])
    return 1 - 2 * sin * sin, 2 * sin * cos


def _kepler_driving(t: Lanes, J: Series, KJ: Callable[[], Series], p: Parameters) -> tuple[Series, Series]:
    """K = 1/(1 + ε cos θ) and dK/dt, through d²K/dθ² = K (3K - 2(1 - ε²) K² - 1)."""
    cos, sin = _phase(t, p)
    K0 = 1 / (p.eps * cos + 1)
    K: Series = integral(K0, lambda: J * dK)
    dK = integral(
        p.eps * sin * K0 * K0 * p.rate,
        lambda: (3 * K + K.squared() * (2 * p.eps * p.eps - 2) - 1) * KJ() * (p.rate * p.rate),
    )
    return K, dK


def _cyclic_driving(t: Lanes, J: Series, p: Parameters) -> tuple[Series, Series, Series, Series]:
    """g R, its time derivative, K and its time derivative, for w = 1 + ε cos θ + ε' sin 2θ."""
    cos, sin = rotation(*_phase(t, p), J * p.rate)
    cos2, sin2 = 2 * cos.squared() - 1, (cos + sin).squared() - 1
    over_w = (cos * p.eps + sin2 * p.eps2 + 1).reciprocal()
    eps_rate, eps2_rate = p.eps * p.rate, p.eps2 * p.rate
    dlog_R = (sin * eps_rate - 2 * cos2 * eps2_rate) * over_w
    gR, K = over_w * p.gR, (1 - 3 * sin2 * p.eps2) * over_w
    return gR, gR * dlog_R, K, K * dlog_R - 6 * cos2 * eps2_rate * over_w
