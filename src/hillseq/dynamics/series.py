"""Taylor series whose coefficients are computed on demand, so that an equation is its own recurrence."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

from hillseq.dynamics.lanes import Lanes


def dot(pairs: Iterable[tuple[Lanes, Lanes]]) -> Lanes:
    """Σ x·y as one chain of fused multiply-adds."""
    (x, y), *rest = pairs
    total = x * y
    for x, y in rest:
        total = x.fma(y, total)
    return total


def _oldest_first(k: int) -> list[int]:
    """0..k from the middle outward: the terms of a convolution that are known earliest come first."""
    return sorted(range(k + 1), key=lambda j: abs(2 * j - k))


class Series:
    """`factor` times a power series. The factor is kept apart until it can ride on an addition for free."""

    def __init__(self, term: Callable[[int], Lanes], factor: float = 1.0) -> None:
        self.term, self.factor = cache(term), factor
        self._scaled = cache(lambda k: self.term(k) if factor == 1 else self.term(k) * factor)

    def __getitem__(self, k: int) -> Lanes:
        return self._scaled(k)

    def __add__(self, other: Series | Lanes | float) -> Series:
        if not isinstance(other, Series):
            return Series(
                lambda k: self.term(k) if k else self.term(0) + other * (1 / self.factor), self.factor
            )
        ratio = other.factor / self.factor
        return Series(lambda k: other.term(k).fma(ratio, self.term(k)), self.factor)

    def __mul__(self, other: Series | Lanes | float) -> Series:
        if isinstance(other, Lanes):
            weight = other * self.factor
            return Series(lambda k: self.term(k) * weight)
        if not isinstance(other, Series):
            return Series(self.term, self.factor * other)
        return Series(
            lambda k: dot((self.term(j), other.term(k - j)) for j in _oldest_first(k)),
            self.factor * other.factor,
        )

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Series | Lanes | float) -> Series:
        return self + other * -1

    def __rsub__(self, other: Lanes | float) -> Series:
        return self * -1 + other

    def __truediv__(self, number: float) -> Series:
        return self * (1 / number)

    def squared(self) -> Series:
        """At half the cost of a product, since the convolution is symmetric."""

        def half(k: int) -> Lanes:
            pairs = [(self.term(j), self.term(k - j)) for j in _oldest_first(k) if 2 * j <= k]
            if k % 2 == 0:
                pairs[0] = (pairs[0][0] * 0.5, pairs[0][1])
            return dot(pairs)

        return Series(half, 2 * self.factor * self.factor)

    def reciprocal(self) -> Series:
        def term(k: int) -> Lanes:
            if k == 0:
                return 1 / self[0]
            return dot((self[k - j], result[j]) for j in range(k)) * (result[0] * -1)

        result = Series(term)
        return result


def integral(start: Lanes, derivative: Callable[[], Series]) -> Series:
    """The solution of y' = derivative(), y(0) = start. The derivative may refer to y itself."""
    slope = cache(derivative)
    return Series(lambda k: slope().term(k - 1) * (slope().factor / k) if k else start)


def rotation(cos_start: Lanes, sin_start: Lanes, rate: Series) -> tuple[Series, Series]:
    """The cosine and sine of an angle that turns at `rate`."""
    cos: Series = integral(cos_start, lambda: -1 * sin * rate)
    sin: Series = integral(sin_start, lambda: cos * rate)
    return cos, sin


def growth(start: Lanes, rate: Series) -> Series:
    """The exponential of a variable that changes at `rate`."""
    result: Series = integral(start, lambda: result * rate)
    return result
