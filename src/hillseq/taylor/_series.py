"""Taylor series whose coefficients are computed on demand, so that an equation is its own recurrence."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from hillseq.taylor._convolution import Terms
from hillseq.taylor._lanes import Lanes

Adder = Callable[[int, Lanes], Lanes]
"""Adds a series' k-th term, in some unit, to a total: in one FMA."""


class Series:
    """`factor` times a power series. The factor is kept apart until it can ride on an addition for free."""

    def __init__(self, terms: Terms | Callable[[int], Lanes], factor: float = 1.0) -> None:
        self.terms, self.factor = terms if isinstance(terms, Terms) else Terms(terms), factor
        self._scaled = cache(lambda k: self.terms[k] if factor == 1 else self.terms[k] * factor)

    @property
    def degree(self) -> float:
        return self.terms.degree

    def __getitem__(self, k: int) -> Lanes:
        return self._scaled(k)

    def __add__(self, other: Series | Lanes | float) -> Series:
        if not isinstance(other, Series):
            return Series(
                lambda k: self.terms[k] if k else self.terms[0] + other * (1 / self.factor), self.factor
            )
        add = other._adder(self.factor)
        return Series(lambda k: add(k, self.terms[k]) if k <= other.degree else self.terms[k], self.factor)

    def _adder(self, unit: float) -> Adder:
        return lambda k, total: self.terms[k].fma(self.factor / unit, total)

    def __mul__(self, other: Series | Lanes | float) -> Series:
        """Products that share their right factor are cheaper than products that share their left one."""
        if isinstance(other, Lanes):
            return _Weighted(self.terms, other * self.factor)
        if isinstance(other, Series):
            return Series(self.terms.times(other.terms), self.factor * other.factor)
        return Series(self.terms, self.factor * other)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Series | Lanes | float) -> Series:
        return self + other * -1

    def __rsub__(self, other: Lanes | float) -> Series:
        return self * -1 + other

    def __truediv__(self, number: float) -> Series:
        return self * (1 / number)

    def squared(self) -> Series:
        return Series(self.terms.half_square(), 2 * self.factor * self.factor)

    def up_to(self, degree: float) -> Series:
        """The same series, whose higher terms may be left out where it is a factor or is added to another."""
        return Series(Terms(self.terms.__getitem__, degree), self.factor)

    def derivative(self) -> Series:
        return _Derivative(self)

    def reciprocal(self) -> Series:
        """From self·result = 1, with the unknown term of each order taken out of the product."""
        result = Series(lambda k: rest[k - 1] * (result[0] * -1) if k else 1 / self[0])
        rest = Series(lambda k: self.terms[k + 1], self.factor) * result
        return result


class _Weighted(Series):
    """A series times a constant vector, which rides on the next addition too."""

    def __init__(self, bare: Terms, weight: Lanes) -> None:
        super().__init__(Terms(lambda k: bare[k] * weight, bare.degree))
        self.bare, self.weight = bare, weight

    def _adder(self, unit: float) -> Adder:
        weight = self.weight * (1 / unit)
        return lambda k, total: self.bare[k].fma(weight, total)


class _Derivative(Series):
    """A series' derivative, whose factor k + 1 rides on the next addition."""

    def __init__(self, of: Series) -> None:
        super().__init__(lambda k: of.terms[k + 1] * (k + 1), of.factor)
        self.of = of

    def _adder(self, unit: float) -> Adder:
        return lambda k, total: self.of.terms[k + 1].fma((k + 1) * self.factor / unit, total)


def integral(start: Lanes, derivative: Callable[[], Series]) -> Series:
    """The solution of y' = derivative(), y(0) = start. The derivative may refer to y itself."""
    slope = cache(derivative)
    return Series(lambda k: slope().terms[k - 1] * (slope().factor / k) if k else start)


def rotation(cos_start: Lanes, sin_start: Lanes, rate: Series) -> tuple[Series, Series]:
    """The cosine and sine of an angle that turns at `rate`."""
    cos: Series = integral(cos_start, lambda: -1 * sin * rate)
    sin: Series = integral(sin_start, lambda: cos * rate)
    return cos, sin


def boost(cosh_start: Lanes, sinh_start: Lanes, rate: Series) -> tuple[Series, Series]:
    """The hyperbolic cosine and sine of a variable that changes at `rate`."""
    cosh: Series = integral(cosh_start, lambda: sinh * rate)
    sinh: Series = integral(sinh_start, lambda: cosh * rate)
    return cosh, sinh
