"""Read NumPy, Parquet and Excel files."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from hillseq.errors import InputError
from hillseq.signals._header import RawColumns, check_width, readable
from hillseq.signals.cells import without_gaps
from hillseq.signals.workbooks import read_sheet

MAX_ROWS = 50_000_000
MAX_CELLS = 500_000_000
MAX_XLSX_BYTES = 200 * 2**20  # unpacked


def read_npy(path: Path) -> RawColumns:
    """Read a .npy file of one or two dimensions, or of records. Pickled objects are refused."""
    with readable(path, ".npy"):
        try:
            array = np.lib.format.open_memmap(path, mode="r")  # never unpickles
        except ValueError as error:
            if "Python objects" in str(error):
                raise InputError(f"{path}: holds pickled objects; save array.astype(float) instead") from None
            raise
        fields = array.dtype.names
        if array.ndim not in ((1,) if fields else (1, 2)):
            raise InputError(f"{path}: the array has shape {array.shape}; save it as rows and columns")
        if not is_table(array.shape, array.dtype):
            raise InputError(f"{path}: the array has type {array.dtype}; save real numbers, one in each cell")
        array = array.T if len(array) == 1 else array
        _check_size(path, len(array), len(fields) if fields else int(np.prod(array.shape[1:])))
        return RawColumns(*array_columns(array))


def is_table(shape: tuple[int, ...], dtype: np.dtype) -> bool:
    """Whether an array of this shape and type has one number, text or time in each row and column."""
    kinds = [dtype[name].kind for name in dtype.names] if dtype.names else [dtype.kind]
    return len(shape) in ((1,) if dtype.names else (1, 2)) and set(kinds) <= set("biufUSMm")


def array_columns(array: np.ndarray) -> tuple[list[str], list[pa.Array]]:
    """Return the names and the columns of a table-like array.

    A column without a name has "", and a lone row counts as a column.
    """
    if fields := array.dtype.names:
        columns = [array[name] for name in fields]
    else:
        columns = [array.ravel()] if 1 in array.shape or array.ndim == 1 else list(array.T)
    return list(fields or [""] * len(columns)), [_plain(pa.array(_native(column))) for column in columns]


def _native(column: np.ndarray) -> np.ndarray:
    """Convert a NumPy column to a type and a byte order that Arrow accepts."""
    if column.dtype.kind in "Mm" and np.datetime_data(column.dtype)[0] in ("Y", "M", "W", "D", "h", "m"):
        return column.astype(f"{column.dtype.kind}8[s]")
    return np.array(column, float if column.dtype.kind == "f" else column.dtype.newbyteorder("="))


def read_parquet(path: Path) -> RawColumns:
    """Read every column of a Parquet file."""
    with readable(path, "Parquet"), pq.ParquetFile(path, page_checksum_verification=True) as file:
        _check_size(path, file.metadata.num_rows, file.metadata.num_columns)
        table = file.read()
        return RawColumns(table.column_names, [_plain(column) for column in table.columns])


def read_xlsx(path: Path, sheet: str | None) -> RawColumns:
    """Read a sheet of an Excel workbook: the one named or numbered by `sheet`, or the only one with data."""
    return read_sheet(path, sheet, MAX_XLSX_BYTES)


def _check_size(path: Path, rows: int, width: int) -> None:
    check_width(path, width)
    if rows > MAX_ROWS or rows * width > MAX_CELLS:
        raise InputError(
            f"{path}: {rows:,} rows of {width} column(s) are over the limit of {MAX_ROWS:,} rows "
            f"or {MAX_CELLS:,} cells; save a part of it"
        )


def _plain(column: pa.Array) -> pa.Array:
    """Convert an Arrow column as the text reader would give it: categories as values, text trimmed."""
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if pa.types.is_floating(column.type):
        return column.cast(pa.float64())
    if pa.types.is_boolean(column.type):
        return column.cast(pa.int8())
    if pa.types.is_integer(column.type) or pa.types.is_temporal(column.type):
        return column
    try:
        return without_gaps(column.cast(pa.large_string()))
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        return column  # lists, records or bytes: an error only if the column is used
