"""Nothing that varies between machines reaches a start or the compiled code."""

import math
from functools import cmp_to_key

import mpmath
import numpy as np
import pytest
import sympy

import hillseq
from hillseq._portable import cos_sin, normal_numbers, qr
from hillseq.billiard import simulate
from hillseq.dynamics.adiabatic import adiabatic_energy, allowed_range
from hillseq.formulas import _symbolic
from hillseq.formulas._algebra import Algebra

LIBRARY = ["sin", "cos", "sinh", "cosh", "arccos", "arccosh", "exp", "log", "hypot"]


def test_the_cosine_and_the_sine_are_right_to_the_last_bit_or_two():
    angles = np.append(np.random.default_rng(0).uniform(-1e4, 1e4, 300), np.arange(-8, 9) * np.pi / 4)
    with mpmath.workdps(40):
        exact = np.array([mpmath.cos_sin(mpmath.mpf(angle)) for angle in angles.tolist()], float).T
    assert (abs(cos_sin(angles) - exact) <= 2 * np.spacing(abs(exact))).all()
    assert cos_sin(angles[0]) == tuple(np.array(cos_sin(angles))[:, 0])


@pytest.mark.parametrize("shape", [(4, 1), (4, 2), (6, 6), (1, 1)])
def test_qr_is_lapacks_at_any_size_and_keeps_a_basis_for_dependent_columns(shape):
    matrices = np.random.default_rng(0).normal(size=(4, *shape)) * np.reshape(
        [1, 1e-200, 1e200, 1], (4, 1, 1)
    )
    (basis, upper), (their_basis, their_upper) = qr(matrices), np.linalg.qr(matrices)
    assert basis == pytest.approx(their_basis, abs=1e-13)
    assert upper == pytest.approx(their_upper, rel=1e-11, abs=0)
    basis, upper = qr(np.ones(shape))
    assert basis.T @ basis == pytest.approx(np.eye(shape[1]), abs=1e-14)
    assert basis @ upper == pytest.approx(np.ones(shape))


def test_normal_numbers_keep_their_tail():
    numbers = normal_numbers(np.random.default_rng(0), 1_000_000)
    tail = numbers[abs(numbers) > 3.7]
    assert len(tail) == pytest.approx(1e6 * math.erfc(3.7 / math.sqrt(2)), rel=0.25)
    assert (tail == tail.astype(np.float32)).all()


def one_bit_high(function):
    return lambda *arguments: np.nextafter(function(*arguments), np.inf)


def chaotic_results():
    system = hillseq.System(g=21.3, eps2=0.05)
    starts = hillseq.sample(system, 8, energy=-19, theta0=0.7)
    return [
        adiabatic_energy(system, -19, [0.7, np.pi]),
        allowed_range(system, -19, 0.7),
        hillseq.integrate(system, starts, 100, theta0=0.7, frozen=True).end,
        simulate("cycle", 8, 1, 0.05, 0),
    ]


def test_a_maths_library_that_errs_in_the_last_bit_gives_the_same_orbits(monkeypatch):
    usual = chaotic_results()
    for name in LIBRARY:
        monkeypatch.setattr(np, name, one_bit_high(getattr(np, name)))
    for before, after in zip(usual, chaotic_results(), strict=True):
        np.testing.assert_array_equal(before, after)


def test_the_compiled_program_does_not_follow_sympys_order_of_terms(monkeypatch):
    def program():
        x, y, z = (sympy.Symbol(f"variable {place}") for place in range(3))
        formula = x**2 * y / 3 + sympy.sin(x + 2 * z) * y * z - x * y * z + z**4 / 7 + sympy.exp(y) * x
        algebra = Algebra()
        state = [algebra.node(_symbolic.Node("variable", place=place)) for place in range(3)]
        _symbolic.Translator(type("Program", (), {"algebra": algebra}), True, state)._linear(formula)
        return formula.args, algebra.nodes

    terms, nodes = program()
    compare = sympy.Basic.compare
    with monkeypatch.context() as patch:
        for module in (sympy.core.add, sympy.core.mul):
            patch.setattr(module, "_args_sortkey", cmp_to_key(lambda one, other: compare(other, one)))
        sympy.core.cache.clear_cache()
        other_terms, other_nodes = program()
    sympy.core.cache.clear_cache()
    assert str(other_terms) != str(terms)
    assert other_nodes == nodes
