"""Compiled Taylor series against the closed forms of their coefficients."""

import numpy as np
import pytest
from hillseq.dynamics.taylor.series import growth  # only its released path is left
from numpy.testing import assert_allclose
from scipy.special import binom, factorial

from hillseq.taylor._series import Series, boost, integral, rotation

ORDERS = 11  # several of the blocks in which products are summed, and a part of the next
K = np.arange(ORDERS)[:, None]
A, W = np.array([0.3, -0.7, 1.1, 2.0]), np.array([1.5, 0.4, -0.9, 1.0])
"""Each lane has a start and a rate of its own."""
EXP = W**K / factorial(K)
"""The coefficients of exp(W s)."""


@pytest.fixture
def coefficients(run):
    """`coefficients(make, *inputs)` gives [order, lane] of each series that `make` builds from the inputs."""

    def compute(make, *inputs):
        count = []

        def write(work):
            made = make(*(work[row] for row in range(len(inputs))))
            count.append(len(made))
            for k in range(ORDERS):
                for i, series in enumerate(made):
                    work[len(inputs) + i * ORDERS + k] = series[k]

        rows = run(write, np.vstack([*inputs, np.zeros((8 * ORDERS, len(A)))]), registers=13)
        return rows[len(inputs) :].reshape(-1, ORDERS, len(A))[: count[0]]

    return compute


def constant(lanes):
    return Series(lambda k: lanes * (k == 0))


def exponential(rate):
    """exp(rate·s), as the solution of y' = rate·y."""
    y = integral(rate.like(1), lambda: y * rate)
    return y


def assert_series(found, expected):
    assert len(found) == len(expected)
    for own, exact in zip(found, expected, strict=True):
        assert_allclose(own, exact, rtol=1e-12, atol=1e-14)


def test_an_equation_that_refers_to_its_own_solution(coefficients):
    """y' = y² has the solution A/(1 - A s)."""

    def make(a, w):
        y = integral(a, lambda: y.squared())
        return [y, exponential(w), growth(a, constant(w))]

    assert_series(coefficients(make, A, W), [A ** (K + 1), EXP, A * EXP])


def test_sums_with_series_vectors_and_numbers_keep_their_factors(coefficients):
    def make(a, w):
        f, g = exponential(w), exponential(a)
        return [3 * f - g / 4, f / 2 + g * a, 2 - f * 5, 7 * f + a, (f * a) * 3 - g * w]

    other, first = A**K / factorial(K), K == 0
    expected = [3 * EXP - other / 4, EXP / 2 + A * other, 2 * first - 5 * EXP, 7 * EXP + A * first]
    assert_series(coefficients(make, A, W), [*expected, 3 * A * EXP - W * other])


def test_products_that_share_a_factor_and_a_square(coefficients):
    def make(a, w):
        f, g = exponential(w), exponential(a)
        return [(2 * f) * (g / 3), g * g, (3 * f).squared()]

    expected = np.array([2 / 3 * (A + W) ** K, (2 * A) ** K, 9 * (2 * W) ** K]) / factorial(K)
    assert_series(coefficients(make, A, W), expected)


def test_a_derivative_alone_and_in_a_sum(coefficients):
    def make(w):
        f = exponential(w)
        return [(f / 8).derivative(), 3 * f + (f / 8).derivative()]

    assert_series(coefficients(make, W), [W * EXP / 8, (3 + W / 8) * EXP])


def test_a_reciprocal(coefficients):
    def make(a, w):
        line = integral(a, lambda: constant(w))
        return [(4 * exponential(w)).reciprocal(), line.squared().reciprocal()]

    inverse_square = (-1) ** K * binom(K + 1, K) * W**K / A ** (K + 2)  # of A + W s
    assert_series(coefficients(make, A, W), [(-1) ** K * EXP / 4, inverse_square])


def test_circular_and_hyperbolic_functions(coefficients):
    def make(cos, sin, cosh, sinh, w):
        return [*rotation(cos, sin, constant(w)), *boost(cosh, sinh, constant(w))]

    found = coefficients(make, np.cos(A), np.sin(A), np.cosh(A), np.sinh(A), W)
    turned, up, down = np.exp(1j * A) * 1j**K * EXP, np.exp(A) * EXP, np.exp(-A) * (-1) ** K * EXP
    assert_series(found, [turned.real, turned.imag, (up + down) / 2, (up - down) / 2])


def test_a_shortened_series_is_a_polynomial_in_products_and_sums(coefficients):
    def make(a, w):
        short, g = exponential(w).up_to(4), exponential(a)
        return [short * g, g * short, g + short]

    polynomial, other = EXP * (K <= 4), A**K / factorial(K)
    product = np.transpose([np.convolve(p, q)[:ORDERS] for p, q in zip(polynomial.T, other.T, strict=True)])
    assert_series(coefficients(make, A, W), [product, product, other + polynomial])
