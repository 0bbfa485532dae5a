"""Read NumPy, Parquet and Excel files."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from hillseq.errors import InputError
from hillseq.signals.cells import without_gaps
from hillseq.signals.layout import TOP_ROWS, Grid, check_width, find_layout, layout_notes, quote, skip_note

MAX_ROWS = 50_000_000
MAX_CELLS = 500_000_000
MAX_XLSX_BYTES = 200 * 2**20  # unpacked


def read_npy(path: Path) -> Grid:
    with _readable(path, ".npy"):
        try:
            array = np.lib.format.open_memmap(path, mode="r")  # never unpickles
        except ValueError as error:
            if "Python objects" in str(error):
                raise InputError(f"{path}: holds pickled objects; save array.astype(float) instead") from None
            raise
        fields = array.dtype.names
        if array.ndim not in ((1,) if fields else (1, 2)):
            raise InputError(f"{path}: the array has shape {array.shape}; save it as rows and columns")
        _check_size(path, len(array), len(fields) if fields else int(np.prod(array.shape[1:])))
        columns = [array[name] for name in fields] if fields else list(np.atleast_2d(array.T))
        if any(column.dtype.kind not in "biufUSMm" or column.ndim > 1 for column in columns):
            raise InputError(f"{path}: the array has type {array.dtype}; save real numbers, one in each cell")
        native = (np.array(c, float if c.dtype.kind == "f" else c.dtype.newbyteorder("=")) for c in columns)
        return Grid(list(fields or [""] * len(columns)), [_plain(pa.array(column)) for column in native])


def read_parquet(path: Path) -> Grid:
    with _readable(path, "Parquet"), pq.ParquetFile(path, page_checksum_verification=True) as file:
        _check_size(path, file.metadata.num_rows, file.metadata.num_columns)
        table = file.read()
        return Grid(table.column_names, [_plain(column) for column in table.columns])


def read_xlsx(path: Path, sheet: str | None) -> Grid:
    with _readable(path, "xlsx"), warnings.catch_warnings(action="ignore"):  # warnings are about styles
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_XLSX_BYTES:
                raise InputError(
                    f"{path}: unpacks to over the limit of {MAX_XLSX_BYTES >> 20} MiB; save the sheet as CSV"
                )
        values = _sheet_values(path, sheet)
    filled = np.array([any(map(_text, row)) for row in values], bool)
    lines = np.flatnonzero(filled) + 1
    if not len(lines):
        raise InputError(f"{path}: the sheet is empty; choose one that holds data with --sheet")
    left = min(next(i for i, value in enumerate(values[line - 1]) if _text(value)) for line in lines)
    right = max(map(len, values))
    check_width(path, right - left)
    values = [(values[line - 1] + [None] * right)[left:right] for line in lines]
    top = [[_text(value) for value in row] for row in values[:TOP_ROWS]]
    layout = find_layout(top)
    notes = layout_notes(top, layout, lines, "row")
    if len(empty := np.flatnonzero(~filled[: lines[-1]])):
        notes.append(skip_note(empty + 1, "empty row", "row"))
    columns = [
        without_gaps(pa.array([_exact_text(value) for value in column]))
        for column in zip(*values[layout.start :], strict=True)
    ]
    header = [""] * len(columns) if layout.header is None else top[layout.header]
    return Grid(header, columns, lines[layout.start :], notes=notes)


@contextmanager
def _readable(path: Path, kind: str) -> Iterator[None]:
    """Damaged files make the libraries raise errors of many types; give one message for them all."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(
            f"{path}: cut short, damaged or not in {kind} format ({quote(str(error))}); save or copy it again"
        ) from error


def _check_size(path: Path, rows: int, width: int) -> None:
    check_width(path, width)
    if rows > MAX_ROWS or rows * width > MAX_CELLS:
        raise InputError(
            f"{path}: {rows:,} rows of {width} column(s) are over the limit of {MAX_ROWS:,} rows "
            f"or {MAX_CELLS:,} cells; save a part of it"
        )


def _plain(column: pa.Array) -> pa.Array:
    """Categories as their values, and text in the form that the text reader gives."""
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if pa.types.is_floating(column.type):
        return column.cast(pa.float64())
    if pa.types.is_boolean(column.type):
        return column.cast(pa.int8())
    if pa.types.is_integer(column.type):
        return column
    try:
        return without_gaps(column.cast(pa.large_string()))
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        return column  # lists, records or bytes: an error only if the column is used


def _sheet_values(path: Path, name: str | None) -> list[list[Any]]:
    """The rows of a sheet. A formula gives its saved result, or its own text if none was saved."""
    from openpyxl import load_workbook  # slow to import

    with path.open("rb") as file:
        with closing(load_workbook(file, read_only=True)) as book:
            title = _choose_sheet(path, book.worksheets, name)
            values = [list(row) for row in _rows(book[title], values_only=True)]
        if any(_is_formula(value) for row in values for value in row):
            with closing(load_workbook(file, read_only=True, data_only=True)) as book:
                for row, cells in zip(values, _rows(book[title], values_only=False), strict=True):
                    for i, cell in enumerate(cells):
                        if cell.value is not None or cell.data_type != "n":
                            row[i] = cell.value
    return values


def _choose_sheet(path: Path, sheets: list[Any], name: str | None) -> str:
    if name is None:
        found = [s.title for s in sheets if any(any(map(_text, row)) for row in _rows(s, values_only=True))]
        if len(found) > 1:
            raise InputError(
                f"{path}: several sheets hold data ({', '.join(found)}); choose one with --sheet"
            )
        return found[0] if found else sheets[0].title
    titles = [sheet.title for sheet in sheets]
    by_number = {str(number): title for number, title in enumerate(titles, 1)}
    by_name = {title.strip().casefold(): title for title in titles}
    if title := (by_number | by_name).get(name.strip().casefold()):
        return title
    raise InputError(f"{path}: no sheet {quote(name)}; give --sheet one of: {', '.join(titles)}")


def _rows(sheet: Any, values_only: bool) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs record a wrong size, which would cut the table short
    return sheet.iter_rows(values_only=values_only)


def _is_formula(value: object) -> bool:
    return value.startswith("=") if isinstance(value, str) else type(value).__name__.endswith("Formula")


def _text(value: object) -> str:
    return "" if value is None else str(value).strip()


def _exact_text(value: object) -> str:
    """Write 1.5 as 15e-1, so that the decimal mark of numbers typed as text does not affect it."""
    if not isinstance(value, float) or not np.isfinite(value):
        return _text(value)
    sign, digits, exponent = Decimal(repr(value)).as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"
