"""Instruction scheduling and register allocation for straight-line code.

A Taylor step has thousands of values, and a CPU has 16 or 32 registers. LLVM's allocator, which is made for
loops and branches, loads far more often than it must here, where every future use is known. No plan changes a
result.
"""

import heapq
from collections import defaultdict, deque
from collections.abc import Hashable, Iterable
from typing import TypeVar

Value = TypeVar("Value", bound=Hashable)

_PORTS, _LATENCY = 2, 3  # a little under an FMA's four cycles: a tighter order holds fewer values at once
_STORE_COST = 3  # dropping a value that is not in memory yet, over dropping one that is


def needed(operands: dict[Value, list[Value]], results: Iterable[Value]) -> dict[Value, list[Value]]:
    """Drop the values of a program on which its `results` do not depend.

    A program maps each value to its operands, and lists every value after them.
    """
    used = set(results)
    for value in reversed(operands):
        if value in used:
            used.update(operands[value])
    return {value: own for value, own in operands.items() if value in used}


def interleaved(operands: dict[Value, list[Value]]) -> list[Value]:
    """Order a program as it is written, except that later work fills the wait for a result."""
    written = list(operands)
    users: dict[Value, list[int]] = defaultdict(list)
    waits = [0] * len(written)
    for place, value in enumerate(written):
        for operand in operands[value]:
            if operand in operands:
                users[operand].append(place)
                waits[place] += 1
    ready = [place for place, count in enumerate(waits) if not count]
    arriving: deque[list[int]] = deque([] for _ in range(_LATENCY))
    order: list[Value] = []
    while len(order) < len(written):
        for place in arriving.popleft():
            heapq.heappush(ready, place)
        arriving.append([])
        for _ in range(min(_PORTS, len(ready))):
            order.append(value := written[heapq.heappop(ready)])
            for user in users[value]:
                waits[user] -= 1
                if not waits[user]:
                    arriving[-1].append(user)
    return order


def loads(operands: dict[Value, list[Value]], stored: set[Value], registers: int) -> dict[Value, list[Value]]:
    """Return the operands that each instruction must first load, with so many `registers`.

    When the registers are full, the value that is needed last is dropped (Belady, 1966). An operand that the
    program does not make is in memory from the start, and one of `stored` is there once it is made.
    """
    uses: dict[Value, deque[int]] = defaultdict(deque)
    for place, own in enumerate(operands.values()):
        for operand in own:
            uses[operand].append(place)
    # A value with many uses will be dropped some time, so its store is as good as paid.
    paid = stored | {value for value, places in uses.items() if value not in operands or len(places) > 4}
    held: dict[Value, None] = {}
    missing = {}
    for place, (value, own) in enumerate(operands.items()):
        missing[value] = [operand for operand in own if operand not in held]
        paid.update(missing[value])
        for operand in own:
            uses[operand].popleft()
        for used in [*own, value]:
            held[used] = None
            if not uses[used]:
                del held[used]
        while len(held) > registers:
            idle = {kept: (uses[kept][0] - place) * (_STORE_COST if kept in paid else 1) for kept in held}
            del held[max(idle, key=idle.__getitem__)]
    return missing
