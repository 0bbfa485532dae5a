"""Rewriting a stage's LLVM instructions, in the order and with the loads that `_planning` chooses."""

from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

from llvmlite import ir

from hillseq.taylor import _planning


def rewrite(
    builder: Any,
    code: list[Any],
    reads: dict[Any, Any],
    registers: int,
    load: Callable[[Any], Any],
    spare: Callable[[], Any],
) -> None:
    """Emit the instructions in `code` again, scheduled for so many vector `registers`.

    They must have been taken out of the builder's block. `reads` has the address of each vector that they
    load, `load` emits a load, and `spare` gives an unused address. The code must name each address by one
    instruction, write to it at most once, and not read it after that.
    """
    targets: dict[Any, list[Any]] = defaultdict(list)  # of each value that is stored
    for instruction in code:
        if isinstance(instruction.type, ir.PointerType):
            builder._insert(instruction)
        elif instruction.opname == "store":
            value, address = instruction.operands
            targets[value].append(address)
    written = {address for addresses in targets.values() for address in addresses}

    # What stays unchanged in memory is known by its address. The other loads must come before every store.
    names = {
        read: address for read, address in reads.items() if address not in written and read not in targets
    }
    early: dict[Any, list[Any]] = {read: [] for read in reads if read not in names}
    operands = {
        value: list(dict.fromkeys(names.get(own, own) for own in value.operands if _is_vector(own)))
        for value in code
        if _is_vector(value) and value not in reads
    }
    order = _planning.interleaved(_planning.needed(operands, targets))
    doubles = {value: [own for own in operands[value] if not _is_mask_or_integer(own)] for value in order}
    missing = _planning.loads(early | doubles, set(targets), registers)

    homes = {address: address for address in names.values()}
    homes |= {value: addresses[0] for value, addresses in targets.items()}
    loads_left = Counter(operand for own in missing.values() for operand in own)
    latest: dict[Any, Any] = {}  # the last load of each value
    free: list[Any] = []  # spare addresses are used again, to stay in the CPU's cache
    for read in early:
        _insert_read(builder, read)
    for value, operands_to_load in missing.items():
        for operand in operands_to_load:
            latest[operand] = load(homes[operand])
            loads_left[operand] -= 1
            if not loads_left[operand] and operand not in targets and operand is not homes[operand]:
                free.append(homes[operand])
        if value not in early:
            value.operands = [latest.get(names.get(own, own), own) for own in value.operands]
            builder._insert(value)
        if loads_left[value] and value not in targets:
            homes[value] = free.pop() if free else spare()
        for address in targets.get(value) or ([homes[value]] if loads_left[value] else []):
            builder.store(value, address, align=8)
    for value, addresses in targets.items():
        if isinstance(value, ir.Constant):  # no instruction makes it, so the plan has no place for it
            for address in addresses:
                builder.store(value, address, align=8)


def _insert_read(builder: Any, read: Any) -> None:
    """Emit a load again. That of one double into every lane takes several instructions."""
    for operand in dict.fromkeys(read.operands):
        if isinstance(operand, ir.Instruction) and not isinstance(operand.type, ir.PointerType):
            _insert_read(builder, operand)
    builder._insert(read)


def _is_vector(value: Any) -> bool:
    """Whether a value is a vector that an instruction makes. A literal constant needs no register."""
    return isinstance(value, ir.Instruction) and isinstance(value.type, ir.VectorType)


def _is_mask_or_integer(value: Any) -> bool:
    """Whether a value is a vector of masks or integers, which is used at once and left to LLVM."""
    return _is_vector(value) and not isinstance(value.type.element, ir.DoubleType)
