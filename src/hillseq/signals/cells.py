"""What the text of a cell means: a number, a gap or a word."""

import re

import pyarrow as pa
import pyarrow.compute as pc

GAPS = ["", "nan", "+nan", "-nan", "na", "n/a", "#n/a", "<na>", "null", "nat"]
_MINUS = "−–‐‑－"
_GROUPING = " '’\u00a0\u2009\u202f"
_OTHER = {".": ",", ",": "."}


def _pattern(decimal: str) -> str:
    sign = f"[-+{_MINUS}]?"
    whole = f"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{_OTHER[decimal]}{_GROUPING}][0-9]{{3}})+)"
    digits = f"(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)"
    return f"^{sign}(?:{digits}(?:[eEdD]{sign}[0-9]+)?|(?i:inf|infinity))$"


_NUMBER = {decimal: re.compile(_pattern(decimal)) for decimal in ".,"}


def is_number(cell: str, decimals: str = ".,") -> bool:
    """Whether the cell is a number with any of the given decimal marks."""
    return any(_NUMBER[decimal].match(cell) for decimal in decimals)


def is_gap(cell: str) -> bool:
    """Say whether a cell's text marks a missing value."""
    return cell.lower() in GAPS


def is_word(cell: str) -> bool:
    """Say whether a cell holds text that is neither a number nor a missing value."""
    return not is_gap(cell) and not is_number(cell)


def without_gaps(cells: pa.Array) -> pa.Array:
    """Trim the cells of a text column, and replace each spelling of a missing value by null."""
    cells = pc.utf8_trim_whitespace(cells)
    return pc.if_else(pc.is_in(pc.ascii_lower(cells), pa.array(GAPS)), None, cells)


def first_misfit(cells: pa.Array, decimal: str) -> int:
    """Return the index of the first cell that is neither null nor a number with this decimal mark, or -1."""
    return pc.index(pc.match_substring_regex(cells, _NUMBER[decimal].pattern), False).as_py()


def to_floats(cells: pa.Array, decimal: str) -> pa.Array | None:
    """Return each cell's correctly rounded value, or None if any is no number with this decimal mark."""
    if first_misfit(cells[:100], decimal) >= 0:
        return None
    if decimal == ".":
        try:
            return pc.cast(cells, pa.float64())
        except pa.ArrowInvalid:
            pass  # an unusual spelling, or a word
    if first_misfit(cells, decimal) >= 0:
        return None
    respellings = {
        f"[{_OTHER[decimal]}{_GROUPING}]": "",
        f"[{_MINUS}]": "-",
        "[dD]": "e",
    }
    for pattern, plain in respellings.items():
        cells = pc.replace_substring_regex(cells, pattern, plain)
    return pc.cast(pc.replace_substring(cells, ",", "."), pa.float64())
