"""Split a text file into columns. Python looks at the top lines only; Arrow handles all the others."""

import csv
import re
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv
from numpy.typing import NDArray

from hillseq.errors import InputError
from hillseq.signals._header import (
    TOP_ROWS,
    UNIT,
    Layout,
    RawColumns,
    check_width,
    find_layout,
    layout_notes,
    quote,
    skip_note,
)
from hillseq.signals.cells import is_number, is_word, without_gaps
from hillseq.signals.simulators import GRACE_LINE, GRACE_SIGN, declared_names
from hillseq.signals.text import LEGACY, text_and_encoding

MAX_LINE_BYTES = 2**17
_SPACES = " "  # any run of spaces and tabs
_ONE_COLUMN = "\x1f"  # a delimiter that text does not hold
_DELIMITERS = [_ONE_COLUMN, "\t", ";", "|", ",", _SPACES]  # the earlier one wins a tie
_QUOTED = r'"(?:[^"]|"")*"'
_TOKEN = rf"{_QUOTED}|[^ \t]+"
_COMMENT = r"^\s*(#|%|//)"
_SHEET_ERROR = r"^\s*#(?i:N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|#+[,;\t])"


def read_delimited(path: Path, decimal: str | None, unpacked: bytes | None = None) -> RawColumns:
    """Read a text table, finding its delimiter, its header and its comments.

    `decimal` is its decimal mark, if that is known. `unpacked` stands for the content of a compressed file.
    """
    lines, numbers, declared, notes = _read_lines(path, unpacked)
    is_grace = _matches(lines[:TOP_ROWS], GRACE_SIGN).any() or ".xvg" in path.suffixes
    is_comment = _matches(lines, f"{_COMMENT}|{GRACE_LINE}" if is_grace else _COMMENT)
    if is_comment.any():
        is_comment &= ~_matches(lines, _SHEET_ERROR)
    comments, comment_numbers = lines.filter(is_comment), numbers[is_comment]
    lines, numbers = _join_quoted(path, lines.filter(~is_comment), numbers[~is_comment])
    is_empty = _matches(lines, r"^[\s&]*$" if is_grace else r"^[\s\pZ,;|]*$")  # & ends a data set
    empty_lines = numbers[is_empty]
    if is_empty.any():
        notes.append(skip_note(empty_lines, "empty row", "line"))
        lines, numbers = lines.filter(~is_empty), numbers[~is_empty]
    if not len(lines):
        raise InputError(f"{path}: holds no data; check that it was saved completely")
    if (long := pc.index(pc.greater(pc.binary_length(lines), MAX_LINE_BYTES - 1), True).as_py()) >= 0:
        raise InputError(
            f"{path}: line {numbers[long]} is over the limit of {MAX_LINE_BYTES // 1024} KiB; "
            "save each signal as a column"
        )

    top = lines[:TOP_ROWS].to_pylist()
    above = comments[: int(np.searchsorted(comment_numbers, numbers[0]))][-TOP_ROWS:].to_pylist()
    delimiter = _SPACES if is_grace else declared or _find_delimiter(path, top, numbers, above, decimal)
    rows = _split_top(top, delimiter)
    layout = find_layout(rows)
    check_width(path, layout.width)
    notes += layout_notes(rows, layout, numbers, "line")
    if len(comments):
        notes.append(skip_note(comment_numbers, "comment line", "line"))
    if layout.header is not None:
        header = rows[layout.header]
    elif header := declared_names(path, _declarations(comments), layout.width):
        notes.append(f"took the column names from the file's header: {quote(', '.join(header))}")
    elif not is_grace and (header := _comment_header(above, delimiter, layout.width)):
        notes.append(f"took the column names from a comment: {quote(', '.join(header))}")
    elif layout.start and delimiter != _SPACES and (count := sum(map(bool, rows[layout.start - 1]))) > 1:
        raise InputError(
            f"{path}: line {numbers[layout.start - 1]} has {count} names but the rows have {layout.width} "
            "cells; give each column one name, or start the line with # if it is a title"
        )

    lines, numbers = lines[layout.start :], numbers[layout.start :]
    columns = _split_all(path, lines, numbers, delimiter, layout.width) if len(lines) else []
    header = (header + [""] * len(columns))[: len(columns)]
    return RawColumns(header, columns, numbers, "line", delimiter != ";", notes, empty_lines)


def _declarations(comments: pa.Array) -> list[str]:
    return comments.filter(_matches(comments, f"^#!|{GRACE_LINE}")).unique().to_pylist()


def _read_lines(
    path: Path, unpacked: bytes | None
) -> tuple[pa.Array, NDArray[np.intp], str | None, list[str]]:
    """Return a text file's lines, their numbers, any delimiter that `sep=` declares, and notes."""
    text, encoding = text_and_encoding(path, unpacked)
    notes = [f"not UTF-8, so read as {LEGACY}; if a name looks wrong, give the column's number"]
    lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").flatten()
    declared = re.match(r'(?i)"?sep=([ -~\t])"?[,;\t ]*(\n|$)', text)
    first, end = int(bool(declared)), len(lines) - text.endswith("\n")
    delimiter = declared[1] if declared else None
    return lines[first:end], np.arange(first, end) + 1, delimiter, notes if encoding == LEGACY else []


def _matches(lines: pa.Array, pattern: str) -> NDArray[np.bool_]:
    return pc.match_substring_regex(lines, pattern).to_numpy(zero_copy_only=False)


def _join_quoted(path: Path, lines: pa.Array, numbers: NDArray[np.intp]) -> tuple[pa.Array, NDArray[np.intp]]:
    """Put each row that has a line break inside quotes on one line."""
    begins, opened = np.ones(len(lines) + 1, bool), None
    for i in np.flatnonzero(pc.count_substring(lines, '"').to_numpy() % 2):
        if opened is not None:
            begins[opened + 1 : i + 1], opened = False, None
        elif re.search(r'(^|[,;|\t])"([^"]|"")*$', lines[i].as_py()):
            opened = i
    if opened is not None:
        raise InputError(
            f"{path}: line {numbers[opened]} opens a quote that never closes; "
            "close it, or check that the file is complete"
        )
    if begins.all():
        return lines, numbers
    return _join(pa.LargeListArray.from_arrays(np.flatnonzero(begins), lines), " "), numbers[begins[:-1]]


def _join(lists: pa.Array, separator: str) -> pa.Array:
    return pc.binary_join(lists, pa.scalar(separator, pa.large_string()))


def _find_delimiter(
    path: Path, top: list[str], numbers: NDArray[np.intp], comments: list[str], decimal: str | None
) -> str:
    """Choose the delimiter that gives a header of the right width, and leaves most characters in numbers."""
    scores, named, layouts = {}, {}, dict[str, Layout]()
    for delimiter in _DELIMITERS:
        rows = _split_top(top, delimiter)
        layout = layouts[delimiter] = find_layout(rows)
        cells = (cell for row in rows[len(rows) // 2 :] if len(row) == layout.width for cell in row)
        score = sum(len(cell) for cell in cells if is_number(cell, decimal or ".,"))
        if layout.width > 1 or delimiter == _ONE_COLUMN:
            scores[delimiter] = score
        named[delimiter] = layout.header is not None or bool(
            _comment_header(comments, delimiter, layout.width)
        )

    # One column of numbers such as "1 234" or "1,5" also reads as two columns.
    if scores.get(_SPACES) and (named[_SPACES] or not named[_ONE_COLUMN]):
        scores[_ONE_COLUMN] = 0
    start = layouts[_ONE_COLUMN].start
    if scores[_ONE_COLUMN] and "," in scores and all("," in line for line in top[start:]):
        if decimal == "," or (named[_ONE_COLUMN] and not named[","]):
            scores[","] = 0
        elif decimal or named[","] or any("." in line for line in top[start:]):
            scores[_ONE_COLUMN] = 0 if scores[","] else scores[_ONE_COLUMN]
        elif scores[","]:
            raise InputError(
                f"{path}: line {numbers[start]}: {quote(top[start])} may be one number or two columns; "
                "give --decimal , for a decimal comma or --decimal . for two columns"
            )
    best = max(scores.values())
    return max(scores, key=lambda d: (4 * scores[d] >= best and named[d] and d != _ONE_COLUMN, scores[d]))


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter != _SPACES:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    cells: list[str] = []
    for token in re.findall(_TOKEN, line):
        if cells and UNIT.fullmatch(token) and is_word(cells[-1]) and not UNIT.fullmatch(cells[-1]):
            cells[-1] += f" {token}"  # "time (s)" is one name
        else:
            cells.append(token.strip('"').strip())
    return cells


def _split_top(top: list[str], delimiter: str) -> list[list[str]]:
    rows = [_split(line, delimiter) for line in top]
    if len(rows) > 1 and top[0][0] == top[1][0] == '"' and len(rows[0]) == len(rows[1]) - 1:
        rows[0].insert(0, "")  # R's write.table has no name for its column of row names
    return rows


def _comment_header(comments: list[str], delimiter: str, width: int) -> list[str]:
    """Return the column names in the last comment that has a word for each, as `numpy.savetxt` writes."""
    for comment in reversed(comments):
        text = comment.lstrip("#%/ \t")[: MAX_LINE_BYTES - 1]
        for separator in [_SPACES] if delimiter == _ONE_COLUMN else [delimiter, ",", _SPACES]:
            names = _split(text, separator)
            if len(names) == width and re.search(r"\w", text) and not any(map(is_number, names)):
                return [name.rstrip(",") for name in names]
    return []


def _split_all(
    path: Path, lines: pa.Array, numbers: NDArray[np.intp], delimiter: str, width: int
) -> list[pa.Array]:
    cells = lines
    if delimiter == _SPACES:
        delimiter, cells = "\t", pc.ascii_trim_whitespace(lines)
        if _matches(cells, '"').any():
            cells = pc.replace_substring_regex(cells, rf"({_TOKEN})[ \t]*", "\\1\t")
        else:
            cells = _join(pc.ascii_split_whitespace(cells), "\t")
    elif _matches(cells, ' "').any():  # Arrow sees a quote only at the very start of a cell
        cells = pc.replace_substring_regex(cells, rf"(^|{re.escape(delimiter)}) +({_QUOTED})", r"\1\2")
    try:
        return _parse(cells, delimiter, width)
    except pa.ArrowInvalid:
        pass  # rows differ in length, which is harmless if trailing delimiters are the cause
    bare = pc.replace_substring_regex(cells, _QUOTED, "x")
    counts = pc.count_substring(bare, delimiter).to_numpy() + 1
    filled = pc.count_substring(pc.utf8_rtrim(bare, f"{delimiter} "), delimiter).to_numpy() + 1
    needed = min(width, filled.max())
    if len(uneven := np.flatnonzero((counts < needed) | (filled > width))):
        i = uneven[0]
        raise InputError(
            f"{path}: line {numbers[i]}: {quote(lines[i].as_py())} has {filled[i]} cell(s) where other rows "
            f"have {width}; correct or delete the line, and check that the file is complete"
        )
    padding = pc.binary_repeat(pa.scalar(delimiter, cells.type), pa.array(counts.max() - counts))
    padded = pc.binary_join_element_wise(cells, padding, pa.scalar("", cells.type))
    try:
        return _parse(padded, delimiter, counts.max())[:width]
    except pa.ArrowInvalid:
        raise InputError(f"{path}: a quote stands inside a cell; put such cells in quotes") from None


def _parse(lines: pa.Array, delimiter: str, width: int) -> list[pa.Array]:
    names = [str(i) for i in range(width)]
    text = _join(pa.LargeListArray.from_arrays([0, len(lines)], lines), "\n")[0].as_buffer()
    table = arrow_csv.read_csv(
        pa.BufferReader(text if len(lines) > 1 else text.to_pybytes() + b"\n"),
        arrow_csv.ReadOptions(column_names=names, use_threads=False),
        arrow_csv.ParseOptions(delimiter=delimiter),
        arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
    )
    if len(table) != len(lines):
        raise pa.ArrowInvalid("a stray quote joins rows")
    return [without_gaps(column) for column in table.columns]
