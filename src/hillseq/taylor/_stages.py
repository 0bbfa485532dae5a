"""The work array as generated code sees it, and the loops that run that code over every lane."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from llvmlite import ir
from numba.core import cgutils
from numba.core.registry import cpu_target

from hillseq.taylor._lanes import Lanes
from hillseq.taylor._rewriting import rewrite

_INDEX, _DOUBLE = ir.IntType(64), ir.DoubleType()


def vector_width(context: Any) -> int:
    """Return how many lanes one instruction should take on the CPU that Numba compiles for."""
    return 8 if "+avx512f" in context.codegen().magic_tuple()[2] else 4


@cache
def native_lanes() -> int:
    """Return the lanes of one vector instruction. More would only crowd the work array out of the cache."""
    return vector_width(cpu_target.target_context)


def registers(context: Any) -> int:
    """Return how many vector registers a stage may keep values in. LLVM needs three more for itself."""
    return (32 if vector_width(context) == 8 else 16) - 3


class _VolatileLoad(ir.LoadInstr):
    """A load that stays where it is written. The compiler would merge plain ones, and then spill them."""

    def descr(self, buf: list[str]) -> None:
        super().descr(buf)
        buf[-1] = buf[-1].replace("load", "load volatile", 1)


class Stages:
    """A work array for generated code: C-ordered doubles, with a row per quantity and a column per lane.

    `work[row]` emits a load, and assigning to it emits a store. Code is written in stages, each a loop over
    the lanes, `width` at a time. A value that no register can hold until it is needed waits in one of the
    `spare` rows, and the code may use so many different `constants`. `hillseq.dynamics.compiled.layout` draws
    the Hill problem's work array.
    """

    def __init__(
        self, builder: Any, pointer: Any, lanes: int, width: int, spare: range, constants: int = 512
    ) -> None:
        self.builder, self.kind = builder, ir.VectorType(_DOUBLE, width)
        self._pointer, self._lanes, self._spare = pointer, lanes, iter(spare)
        self._constants: dict[float, int] = {}
        self._table = cgutils.global_constant(builder, "constants", ir.ArrayType(_DOUBLE, constants)(None))
        # An empty piece of assembly hides the table's address, which then stays in one register.
        address = _DOUBLE.as_pointer()
        hide = ir.FunctionType(address, [address])
        self._base = builder.asm(hide, "", "=r,0", [builder.bitcast(self._table, address)], side_effect=False)
        self._homes: dict[Lanes, int] = {}
        self._addresses: dict[tuple[str, int], Any] = {}  # of the open stage; `rewrite` needs each made once
        self._reads: dict[Any, Any] = {}  # the address from which each of its loaded vectors came
        self.current: Any = None  # the address of the first lane that the open stage works on

    @contextmanager
    def stage(self, registers: int | None = None) -> Iterator[None]:
        """Open a loop over the lanes, which holds the code that is emitted inside the `with` block.

        With `registers`, the code is scheduled to use so many, and no later stage can use its values.
        """
        builder, width = self.builder, self.kind.count
        with cgutils.for_range(builder, _INDEX(self._lanes // width)) as loop:
            self.current = builder.gep(self._pointer, [builder.mul(loop.index, _INDEX(width))])
            self._addresses.clear()
            self._reads.clear()
            block, first = builder.block, len(builder.block.instructions)
            yield
            if registers:
                code, reads = block.instructions[first:], dict(self._reads)
                del block.instructions[first:]
                builder.position_at_end(block)
                rewrite(builder, code, reads, registers, lambda at: self._load(at).made, self._spare_address)
        values = [*self._constants] + [0.0] * (self._table.value_type.count - len(self._constants))
        self._table.initializer = self._table.value_type(values)

    def _address(self, row: int, stage: Any) -> Any:
        first = self.builder.gep(stage, [_INDEX(row * self._lanes)])
        return self.builder.bitcast(first, self.kind.as_pointer())

    def _row(self, row: int) -> Any:
        if (key := ("row", row)) not in self._addresses:
            self._addresses[key] = self._address(row, self.current)
        return self._addresses[key]

    def _spare_address(self) -> Any:
        return self._row(next(self._spare))

    def _load(self, address: Any) -> Lanes:
        """Emit a load of a vector, or of one double into every lane."""
        load = _VolatileLoad(self.builder.block, address, typ=address.type.pointee)
        load.align = 8
        self.builder._insert(load)
        vector = load if load.type == self.kind else self._in_every_lane(load)
        self._reads[vector] = address
        return Lanes(self, vector)

    def _in_every_lane(self, double: Any) -> Any:
        builder, lane = self.builder, ir.IntType(32)
        alone = builder.insert_element(self.kind(None), double, lane(0))
        return builder.shuffle_vector(alone, alone, ir.VectorType(lane, self.kind.count)(None))

    def __getitem__(self, row: int) -> Lanes:
        return self._load(self._row(row))

    def spread(self, pointer: Any, index: int) -> Lanes:
        """Load entry `index` of another array, which starts at `pointer`, into every lane."""
        return Lanes(self, self._in_every_lane(self.builder.load(self.builder.gep(pointer, [_INDEX(index)]))))

    def constant(self, value: float) -> Lanes:
        """Load a number into every lane, from a table. LLVM would hoist its own constants, and spill them."""
        index = self._constants.setdefault(value, len(self._constants))
        if (key := ("constant", index)) not in self._addresses:
            self._addresses[key] = self.builder.gep(self._base, [_INDEX(index)])
        return self._load(self._addresses[key])

    def __setitem__(self, row: int, lanes: Lanes) -> None:
        self.builder.store(lanes.value, self._row(row), align=8)

    def keep(self, row: int, lanes: Lanes) -> Lanes:
        """Write a value to a row that nothing else will be written to, where later code will find it."""
        self[row] = lanes
        self._homes.setdefault(lanes, row)
        return lanes

    def recall(self, lanes: Lanes) -> Lanes:
        """Load a value that an earlier stage made. If it has no row yet, that stage gains a store."""
        if lanes not in self._homes:
            self._homes[lanes], block = next(self._spare), self.builder.block
            self.builder.position_after(lanes.made)
            self.builder.store(lanes.made, self._address(self._homes[lanes], lanes.stage), align=8)
            self.builder.position_at_end(block)
        return self[self._homes[lanes]]
