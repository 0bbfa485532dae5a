"""Formulas and their derivatives by SymPy, as a straight-line program. No other module imports SymPy."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from hillseq.errors import InputError
from hillseq.formulas._algebra import ONE, Linear, Monomial, Node, multiplied
from hillseq.formulas._overflow import without_overflow
from hillseq.formulas._parser import Formula
from hillseq.formulas._program import FIRST_VALUE, Program

_MOST_FACTORS = 20  # the derivative grows as their square
_KINDS = ["Zero", "One", "Half", "NegativeOne", "Integer", "Rational", "Symbol", "Pow", "Mul", "Add"]


class _Bracket(sympy.Function):
    """The identity, as a function that SymPy cannot see through.

    Bases and arguments are put in one. SymPy then neither splits a root's factors, which would cost products,
    nor simplifies its way into a number with a billion digits.
    """

    is_number = False

    def fdiff(self, argindex: int = 1) -> Any:
        return sympy.S.One


class _Floor(sympy.Function):
    """The largest whole number that is not above the argument. Its slope is 0, jumps apart."""

    def fdiff(self, argindex: int = 1) -> Any:
        return sympy.S.Zero


class _Abs(sympy.Function):
    """The absolute value of a real argument."""

    def fdiff(self, argindex: int = 1) -> Any:
        return _Sign(*self.args)


class _Sign(_Floor):
    """The slope of `_Abs`."""


class _Logistic(sympy.Function):
    """1/(1 + e⁻ᵘ)."""

    def fdiff(self, argindex: int = 1) -> Any:
        return self * _Logistic(-self.args[0])


class _LogLogistic(sympy.Function):
    """The logarithm of `_Logistic`."""

    def fdiff(self, argindex: int = 1) -> Any:
        return _Logistic(-self.args[0])


_OURS = {"floor": _Floor, "abs": _Abs, "logistic": _Logistic, "loglogistic": _LogLogistic}


def _rational(value: float) -> Any:
    """Return a double as a fraction: a simple one, if that rounds to it, so that 3·(1/3) is 1."""
    simple = Fraction(value).limit_denominator(10_000)
    return sympy.Rational(*(simple if float(simple) == value else value).as_integer_ratio())


def _expression(tree: Formula) -> Any:
    if tree.kind == "number":
        return _rational(tree.value)
    if not tree.parts:
        return sympy.Symbol(f"{tree.kind} {tree.value or 0}")
    parts = [_expression(part) for part in tree.parts]
    if tree.kind == "by_phase":
        return parts[0].diff(_expression(Formula("phase")))
    if tree.kind == "sum":
        return sympy.Add(*parts)
    if tree.kind == "product":
        if (count := len(sympy.Mul.make_args(product := sympy.Mul(*parts)))) > _MOST_FACTORS:
            raise InputError(f"a product of {count} factors is over the limit of {_MOST_FACTORS}")
        return product
    inner = parts[0] if parts[0].is_Symbol else _Bracket(parts[0])
    if tree.kind == "power":
        return inner ** parts[1]
    return (_OURS.get(tree.kind) or getattr(sympy, tree.kind))(inner)


@lru_cache(maxsize=4096)
def _place(expression: Any) -> tuple[Any, ...]:
    """Return the key by which terms and factors are sorted.

    Their order fixes the rounding of the compiled code, so it must not change with SymPy's version.
    """
    kind = type(expression).__name__
    if expression.is_Rational:
        own: tuple[Any, ...] = expression.p, expression.q
    elif expression.is_Symbol:
        own = (expression.name,)
    else:
        parts = map(_place, expression.args)
        own = tuple(sorted(parts) if expression.is_Add or expression.is_Mul else parts)
    return _KINDS.index(kind) if kind in _KINDS else len(_KINDS), kind, len(own), own


class Translator:
    """Writes formulas and their derivatives into a `Program`. A frozen phase is input 0, which is θ0.

    `state` has the node that stands for each variable.
    """

    def __init__(self, program: Program, frozen: bool, state: Sequence[int]) -> None:
        self._algebra, self._frozen, self._state = program.algebra, frozen, state
        self._known: dict[Any, Linear] = {}

    def value(self, tree: Formula) -> int:
        """Return the node of a formula."""
        return self._algebra.exactly(self._linear(_expression(without_overflow(tree))))

    def gradient(self, tree: Formula, variables: int) -> list[int]:
        """Return the nodes of a formula's derivatives by each variable."""
        whole = _expression(without_overflow(tree))
        slopes = (whole.diff(_expression(Formula("variable", value=index))) for index in range(variables))
        return [self._algebra.exactly(self._linear(slope)) for slope in slopes]

    def _linear(self, expression: Any) -> Linear:
        if expression not in self._known:
            if expression.is_Symbol:
                self._known[expression] = {self._leaf(*expression.name.split()): Fraction(1)}
            elif isinstance(expression, _Bracket):
                self._known[expression] = self._linear(*expression.args)
            elif expression.is_Function:
                self._function(expression)
            else:
                terms = sorted(sympy.Add.make_args(expression), key=_place)
                terms = [sorted(sympy.Mul.make_args(term), key=_place) for term in terms]
                monomials = [multiplied(map(self._factor, factors)) for factors in terms]
                self._known[expression] = self._algebra.polynomial(monomials)
        return self._known[expression]

    def _leaf(self, kind: str, place: str) -> int:
        if kind == "phase":
            return self._algebra.node(Node("input" if self._frozen else "phase"))
        if kind == "variable":
            return self._state[int(place)]
        return self._algebra.node(Node(kind, place=FIRST_VALUE + int(place)))

    def _factor(self, factor: Any) -> Monomial:
        if factor.is_Rational:
            return Fraction(factor.p, factor.q), Counter()
        base, power = factor.args if factor.is_Pow else (factor, sympy.S.One)
        term = self._linear(base)
        if power.q == 2:
            term = {self._algebra.node(Node("sqrt", (self._algebra.exactly(term),))): Fraction(1)}
        return self._algebra.as_power(term, power.p)

    def _function(self, call: Any) -> None:
        algebra, (argument,) = self._algebra, call.args
        kind = call.func.__name__.strip("_").lower()
        node = algebra.node(Node(kind, (algebra.exactly(self._linear(argument)),)))
        self._known[call] = {node: Fraction(1)}
        if algebra.varies[node] and node not in algebra.slopes:
            algebra.slopes[node] = ONE  # for now, since the slope of sin needs that of cos, which needs sin
            algebra.slopes[node] = algebra.exactly(self._linear(call.fdiff()))


class _Printer(StrPrinter):
    """Prints an expression in the notation of our formulas, with nothing lost."""

    def _print_Float(self, number: Any) -> str:
        return repr(float(number))

    def _print_NumberSymbol(self, number: Any) -> str:
        return repr(float(number))

    _print_Pi = _print_Exp1 = _print_EulerGamma = _print_GoldenRatio = _print_Catalan = _print_NumberSymbol

    def _print_ImaginaryUnit(self, number: Any) -> str:
        return "sqrt(-1)"  # which is refused, whereas I may be the name of an action

    def _print_And(self, conditions: Any) -> str:
        return " and ".join(map(self._print, conditions.args))


def as_text(expression: Any, key: str) -> str:
    """Return a SymPy expression as the text of a formula. `key` names it in an error."""
    if not isinstance(expression, sympy.Basic):
        raise InputError(
            f"{key} must be text, a number or a SymPy expression, not {type(expression).__name__}"
        )
    return _Printer().doprint(expression)


def _as_written(tree: Formula) -> Any:
    """Return a parsed formula for display. No power of a product or function of a number is worked out."""
    if tree.kind == "number":
        return (
            sympy.Integer(tree.value)
            if tree.value % 1 == 0 and abs(tree.value) < 1e6
            else sympy.Float(tree.value)
        )
    if tree.kind == "name":
        return sympy.Symbol(tree.value)
    parts = [_as_written(part) for part in tree.parts]
    if tree.kind in ("sum", "product"):
        terms = sympy.Add if tree.kind == "sum" else sympy.Mul
        return terms(*parts)
    if tree.kind == "power":
        base, exponent = parts
        return (
            sympy.sqrt(base, False) if exponent == 0.5 else sympy.Pow(base, exponent, evaluate=exponent == -1)
        )
    return getattr(sympy, "Abs" if tree.kind == "abs" else tree.kind)(*parts, evaluate=False)


def as_latex(tree: Formula) -> str:
    """Typeset a parsed formula."""
    return sympy.latex(_as_written(tree))
