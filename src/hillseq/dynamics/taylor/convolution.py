"""Products of power series, summed in an order that saves loads, of which a step has more than of FMAs.

Orders are taken `BLOCK` at a time. What the orders before a block contribute to it is summed in one sweep,
in which each loaded coefficient serves the whole block, and every product that shares the right factor.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from hillseq.dynamics.taylor.lanes import Lanes

BLOCK = 3


def add_product(x: Lanes, y: Lanes, total: Lanes | None) -> Lanes:
    return x * y if total is None else x.fma(y, total)


class Terms:
    """The coefficients of a power series. Each is computed once, when it is first asked for."""

    def __init__(self, term: Callable[[int], Lanes]) -> None:
        self._term = cache(term)
        self._left_factors: list[Terms] = []
        self._sweeps: dict[tuple[Terms, int], dict[int, Lanes]] = {}

    def __getitem__(self, k: int) -> Lanes:
        return self._term(k)

    def times(self, right: Terms) -> Terms:

        def term(k: int) -> Lanes:
            if k == 0:  # only a product that is used joins the sweeps
                right._left_factors.append(self)
            block = k - k % BLOCK
            if (self, block) not in right._sweeps:
                right._sweep(block)
            total = right._sweeps[self, block].get(k)
            for j in sorted(range(k + 1), key=lambda j: max(j, k - j)):  # the newest terms last
                if max(j, k - j) >= block:
                    total = add_product(self[j], right[k - j], total)
            assert total is not None
            return total

        return Terms(term)

    def _sweep(self, block: int) -> None:
        waiting = [left for left in self._left_factors if (left, block) not in self._sweeps]
        sums = {left: self._sweeps.setdefault((left, block), {}) for left in waiting}
        load = cache(lambda terms, j: terms[j].held())
        for j in range(1, block):
            for left, partial in sums.items():
                for k in range(block, block + min(BLOCK, j)):
                    partial[k] = add_product(load(left, j), load(self, k - j), partial.get(k))

    def half_square(self) -> Terms:
        """At half the cost of a product, since the convolution is symmetric."""

        def add_pair(term: Callable[[int], Lanes], i: int, j: int, total: Lanes | None) -> Lanes:
            return add_product(term(i) * 0.5 if i == j else term(i), term(j), total)

        @cache
        def sweep(block: int) -> dict[int, Lanes]:
            load, partial = cache(lambda j: self[j].held()), dict[int, Lanes]()
            for j in range(block - 1, 0, -1):
                for k in range(max(block, 2 * j), block + min(BLOCK, j)):
                    partial[k] = add_pair(load, j, k - j, partial.get(k))
            return partial

        def term(k: int) -> Lanes:
            block = k - k % BLOCK
            total = sweep(block).get(k)
            for j in range(min(k // 2, k - block), -1, -1):
                total = add_pair(self._term, j, k - j, total)
            assert total is not None
            return total

        return Terms(term)
