"""Products of power series, summed in an order that saves loads.

Orders are taken `BLOCK` at a time. What the orders before a block contribute to it is summed in one sweep,
in which each loaded coefficient serves the whole block, and every product that shares the right factor.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache

from hillseq.taylor._lanes import Lanes

BLOCK = 3


def add_product(x: Lanes, y: Lanes, total: Lanes | None) -> Lanes:
    """Return x·y + `total` as one fused multiply-add, or x·y if there is no total yet."""
    return x * y if total is None else x.fma(y, total)


class Terms:
    """The coefficients of a power series. Each is computed once, when it is first asked for.

    A product leaves out those beyond `degree`.
    """

    def __init__(self, term: Callable[[int], Lanes], degree: float = math.inf) -> None:
        self._term, self.degree = cache(term), degree
        self._left_factors: list[Terms] = []
        self._sweeps: dict[tuple[Terms, int], dict[int, Lanes]] = {}

    def __getitem__(self, k: int) -> Lanes:
        return self._term(k)

    def times(self, right: Terms) -> Terms:
        """Return the coefficients of the product of two series, by convolution."""

        def term(k: int) -> Lanes:
            if k == 0:  # only a product that is used joins the sweeps
                right._left_factors.append(self)
            block = k - k % BLOCK
            if (self, block) not in right._sweeps:
                right._sweep(block)
            total = right._sweeps[self, block].get(k)
            for j in sorted(range(k + 1), key=lambda j: max(j, k - j)):  # the newest terms last
                if max(j, k - j) >= block and j <= self.degree and k - j <= right.degree:
                    total = add_product(self[j], right[k - j], total)
            assert total is not None
            return total

        return Terms(term)

    def _sweep(self, block: int) -> None:
        waiting = [left for left in self._left_factors if (left, block) not in self._sweeps]
        sums = {left: self._sweeps.setdefault((left, block), {}) for left in waiting}
        for j in range(1, block):
            for left, partial in sums.items():
                for k in range(block, block + min(BLOCK, j)):
                    if j <= left.degree and k - j <= self.degree:
                        partial[k] = add_product(left[j], self[k - j], partial.get(k))

    def half_square(self) -> Terms:
        """Return the coefficients of half of this series' square, at half the cost of a product."""

        def add_pair(i: int, j: int, total: Lanes | None) -> Lanes:
            return add_product(self[i] * 0.5 if i == j else self[i], self[j], total)

        @cache
        def sweep(block: int) -> dict[int, Lanes]:
            partial: dict[int, Lanes] = {}
            for j in range(block - 1, 0, -1):
                for k in range(max(block, 2 * j), block + min(BLOCK, j)):
                    partial[k] = add_pair(j, k - j, partial.get(k))
            return partial

        def term(k: int) -> Lanes:
            block = k - k % BLOCK
            total = sweep(block).get(k)
            for j in range(min(k // 2, k - block), -1, -1):
                total = add_pair(j, k - j, total)
            assert total is not None
            return total

        return Terms(term)
