"""Conversion between NumPy and Arrow. PyArrow's own imports pandas, which takes longer than many a job."""

from typing import Any

import numpy as np
import pyarrow as pa

_NUMBERS = (pa.float64(), pa.float32(), pa.int64())


def to_numpy(column: pa.ChunkedArray) -> np.ndarray:
    """Convert an Arrow column to a NumPy array. A column of lists gives an array of arrays."""
    if column.num_chunks == 1 and len(column) > 0 and not column.null_count:
        if column.type in _NUMBERS:
            return np.from_dlpack(column.chunk(0))
        if pa.types.is_list(column.type):
            rows = (to_numpy(pa.chunked_array([row.values])) for row in column)
            return np.fromiter(rows, object, len(column))
    return column.to_numpy()


def from_numpy(values: Any, present: np.ndarray | None = None) -> pa.Array:
    """Convert values to an Arrow array, with null wherever the mask `present` is false."""
    if not (isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype in ("f8", "f4", "i8")):
        return pa.array(values, mask=None if present is None else ~present)
    valid = None if present is None else pa.py_buffer(np.packbits(present, bitorder="little"))
    data = pa.py_buffer(np.ascontiguousarray(values))
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), [valid, data])


def repeated_text(text: str, count: int) -> pa.Array:
    data = text.encode()
    ends = pa.py_buffer(np.array([0, len(data)], np.int32))
    return pa.repeat(pa.Array.from_buffers(pa.string(), 1, [None, ends, pa.py_buffer(data)])[0], count)


def table_of(columns: dict[str, pa.Array], metadata: dict[str, str] | None = None) -> pa.Table:
    return pa.Table.from_arrays(list(columns.values()), list(columns), metadata=metadata)
