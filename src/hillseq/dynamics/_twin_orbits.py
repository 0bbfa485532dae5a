"""Tangent vectors of the Hill problem by twin orbits, since its kernel has no variational equations."""

import math
from typing import Any

import numpy as np

from hillseq._portable import matrix_product, qr
from hillseq.core import Report, Status, Tangents
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.orbits import STATE
from hillseq.dynamics.system import System

_SEPARATION = 1e-8  # of an orbit and its twins
_LEG = 10.0  # the time for which they stay in the linear regime, at g = 1; motion speeds up like √g
_DEEP = 10.0  # the stars' potential -u, about 0.05 from one of two equal stars


def twin_tangents(
    system: System,
    states: np.ndarray,
    vectors: np.ndarray,
    until: float,
    *,
    theta0: float,
    frozen: bool,
    progress: Report = None,
    **options: Any,
) -> Tangents:
    """Follow tangent `vectors`, as [orbit, vector, variable], with the `options` of `integrate`.

    After each short leg the twins start anew along an orthonormal basis of the vectors (Benettin's method).
    So the vectors can align to the last digit, although a twin's offset has only about six. A single vector
    has one twin, since only its growth matters. Several have one to each side, and wait for the next
    leg's end if this one ends near a star, where their offsets in position and velocity are far from linear.
    """
    legs, sides = math.ceil(abs(until) * math.sqrt(max(system.g, 1)) / _LEG), min(vectors.shape[1], 2)
    status, exponents = np.zeros(len(states), np.int8), np.zeros(vectors.shape[:2])
    basis, parts = qr(vectors.mT)  # the vectors are the columns of the product
    options |= {"frozen": frozen, "section": None, "signal": False}
    waiting, ends = np.zeros((len(states), 1, 1), bool), states[:, None]
    for leg in range(legs):
        offsets = _SEPARATION * basis.mT
        twins = states[:, None] + np.hstack([np.zeros_like(offsets[:, :1]), *[offsets, -offsets][:sides]])
        twins, theta = (
            np.where(waiting, ends, twins),
            theta0 + (0 if frozen else system.rate * until * leg / legs),
        )
        orbits = integrate(system, twins.reshape(-1, 4), until / legs, theta0=theta, **options)
        ends = orbits.end[:, STATE].reshape(twins.shape)
        status = np.where(status, status, orbits.status.reshape(twins.shape[:2]).max(axis=1))
        going = (status == Status.FINISHED)[:, None, None]
        ahead, behind = np.split(ends[:, 1:], 2, axis=1) if sides == 2 else (ends[:, 1:], ends[:, :1])
        states = np.where(going[:, 0], ends[:, 0], np.nan)
        is_near = (system.u(states[:, 0], states[:, 1]) < -_DEEP)[:, None, None]
        waiting = is_near & ~waiting & (sides == 2 and leg + 1 < legs)
        turned, stretch = qr(np.where(going, (ahead - behind) / (sides * _SEPARATION), 1).mT)
        basis, parts = (
            np.where(waiting, basis, turned),
            np.where(waiting, parts, matrix_product(stretch, parts)),
        )
        _, powers = np.frexp(abs(parts).max(axis=1))
        parts, exponents = np.ldexp(parts, -powers[:, None]), exponents + powers
        if progress:
            progress((leg + 1) / legs)
    return Tangents(states, status, matrix_product(basis, parts).mT, exponents)
