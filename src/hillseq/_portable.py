"""Arithmetic that gives the same bits on any machine, for whatever feeds a chaotic orbit.

IEEE 754 fixes the rounding of sums, products, quotients and square roots. It does not fix that of a maths
library or of LAPACK, whose last bits change with the CPU. Chaos turns one such bit into another sample.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

_HALF_PI = 1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21  # the first two have 33 bits
_TERMS = [1 / math.factorial(n) for n in range(20)]
_ZIGGURAT = 3.654  # beyond it NumPy draws a normal number by a logarithm


def _cos_sin(angle: np.ndarray) -> tuple[Any, Any]:
    quarters = np.rint(angle / (math.pi / 2))
    for part in _HALF_PI:
        angle = angle - quarters * part
    square = -angle * angle
    cos = 1 + square * np.polyval(_TERMS[2::2][::-1], square)
    sin = angle + angle * square * np.polyval(_TERMS[3::2][::-1], square)
    is_odd, sign = quarters % 2 == 1, np.where(quarters % 4 < 2, 1, -1)
    return sign * np.where(is_odd, -sin, cos), sign * np.where(is_odd, cos, sin)


@lru_cache(maxsize=1024)
def _cos_sin_of_one(angle: float) -> tuple[Any, Any]:
    return _cos_sin(np.array(angle))


def cos_sin(angle: ArrayLike) -> tuple[Any, Any]:
    """Return the cosine and the sine, by Taylor polynomials round the nearest multiple of π/2."""
    angle = np.asarray(angle, float)
    return _cos_sin(angle) if angle.ndim else _cos_sin_of_one(float(angle))


def normal_numbers(rng: np.random.Generator, shape: int | tuple[int, ...]) -> np.ndarray:
    """Draw standard normal numbers. The few that come from the maths library are cut to single precision."""
    numbers = rng.standard_normal(shape)
    return np.where(abs(numbers) > _ZIGGURAT, numbers.astype(np.float32), numbers)


def three_digits(value: float) -> float:
    """Round a value that only needs to be roughly right, which drops the bits that vary between machines."""
    return float(f"{value:.3g}")


def matrix_product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Multiply two stacks of small matrices."""
    return np.asarray(sum(first[..., :, [k]] * second[..., [k], :] for k in range(first.shape[-1])))


def qr(matrices: np.ndarray, complete: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """Split a stack of small matrices into orthonormal columns and a triangle, by Householder's reflections.

    If `complete`, further columns fill the first factor up to a square.
    """
    rows, columns = matrices.shape[-2:]
    upper, basis = np.array(matrices, float), np.tile(np.eye(rows), (*matrices.shape[:-2], 1, 1))
    for k in range(min(rows - 1, columns)):
        normal = upper[..., k:, [k]]
        normal = np.ldexp(normal, -np.frexp(abs(normal).max(axis=-2, keepdims=True))[1])  # no overflow
        normal[..., :1, :] += np.copysign(np.sqrt(matrix_product(normal.mT, normal)), normal[..., :1, :])
        twice = 2 * normal / np.maximum(matrix_product(normal.mT, normal), np.finfo(float).tiny)
        for block in (upper[..., k:, :], basis.mT[..., k:, :]):
            block -= twice * matrix_product(normal.mT, block)
    kept = rows if complete else min(rows, columns)
    return basis[..., :kept], np.triu(upper[..., :kept, :])
