"""Read files that hold several named arrays: .npz, MATLAB's .mat and HDF5."""

import math
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hillseq.errors import InputError
from hillseq.signals._header import MAX_COLUMNS, RawColumns, check_width, quote, readable
from hillseq.signals.binary import MAX_CELLS, MAX_ROWS, array_columns, is_table

_MATLAB_NUMBERS = [b"double", b"single", b"logical"]
_MATLAB_NUMBERS += [f"{sign}int{bits}".encode() for sign in ("", "u") for bits in (8, 16, 32, 64)]


class _Entry(NamedTuple):
    """An array that is not read until it is wanted."""

    shape: tuple[int, ...]
    dtype: np.dtype
    load: Callable[[], np.ndarray]


def _is_columns(entry: _Entry) -> bool:
    return is_table(entry.shape, entry.dtype) and math.prod(entry.shape) > 1


def _grid(path: Path, entries: Mapping[str, _Entry], part: str | None) -> RawColumns:
    """Gather a file's arrays, or those within one `part` of it, as named columns.

    A vector is a column under its own name. A matrix gives `name/1`, `name/2` and so on, and records give
    `name/field`.
    """
    if part is not None:
        within = {
            name: entry for name, entry in entries.items() if f"{name}/".startswith(f"{part.strip('/')}/")
        }
        if not within:
            raise InputError(f"{path}: no array or group {quote(part)}; it has {quote(', '.join(entries))}")
        entries = within
    shapes = {name: entry.shape for name, entry in entries.items() if _is_columns(entry)}
    usable = [name for name, shape in shapes.items() if shape[0] == 1 or math.prod(shape[1:]) <= MAX_COLUMNS]
    others = [f"{name} {entries[name].shape}" for name in entries if name not in usable]
    if not usable:
        raise InputError(
            f"{path}: no array is a column or a table of numbers; it has {quote(', '.join(others))}"
        )
    cells = sum(math.prod(shapes[name]) * len(entries[name].dtype.names or [0]) for name in usable)
    if cells > MAX_CELLS or max(max(shapes[name]) for name in usable) > MAX_ROWS:
        raise InputError(
            f"{path}: its arrays are over the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells;"
            " choose one array or group with --sheet"
        )
    grid = RawColumns([], [])
    for name in usable:
        fields, columns = array_columns(entries[name].load())
        numbered = [f"{name}/{field or number}" for number, field in enumerate(fields, 1)]
        grid.header += [name] if fields == [""] else numbered
        grid.columns += columns
    check_width(path, len(grid.columns))
    if others:
        grid.notes.append(f"left out {len(others)} entries that are not columns: {quote(', '.join(others))}")
    return grid


def read_npz(path: Path, part: str | None) -> RawColumns:
    """Read the arrays of a .npz file as columns: all of them, or the one that `part` names."""
    with (
        readable(path, ".npz"),
        zipfile.ZipFile(path) as archive,
        np.load(path, allow_pickle=False) as arrays,
    ):
        entries, formats = {}, np.lib.format
        for name in arrays.files:
            with archive.open(f"{name}.npy") as member:
                is_first = formats.read_magic(member) == (1, 0)
                read_header = formats.read_array_header_1_0 if is_first else formats.read_array_header_2_0
                shape, _, dtype = read_header(member)
            entries[name] = _Entry(shape, dtype, partial(arrays.__getitem__, name))
        return _grid(path, entries, part)


def _flattened(name: str, value: Any) -> Iterator[tuple[str, _Entry]]:
    """Yield the arrays in a MATLAB variable by their paths, descending into structs and cell arrays."""
    if isinstance(value, dict):
        for field, inner in value.items():
            yield from _flattened(f"{name}/{field}", inner)
    elif isinstance(value, list) or ((array := np.asarray(value)).dtype == object and array.ndim == 1):
        if all(isinstance(cell, str) for cell in value):
            yield from _flattened(name, np.array(list(value), str))
        else:
            yield from _flattened(name, dict(enumerate(value, 1)))
    else:
        yield name, _Entry(array.shape, array.dtype, lambda: array)


def read_mat(path: Path, part: str | None) -> RawColumns:
    """Read the variables of a MATLAB file as columns: all of them, or the one that `part` names."""
    from scipy.io import loadmat  # slow to import

    with readable(path, "MATLAB"), warnings.catch_warnings(action="ignore"), path.open("rb") as file:
        variables = {
            name: value for name, value in loadmat(file, simplify_cells=True).items() if name[0] != "_"
        }
        if "None" in variables:  # SciPy's name for what it cannot decode
            del variables["None"]
            if not variables:
                raise InputError(f"{path}: holds a MATLAB table or object; save its columns as plain arrays")
        return _grid(path, dict(pair for item in variables.items() for pair in _flattened(*item)), part)


def _hdf5_values(dataset: Any) -> np.ndarray:
    """Read an HDF5 dataset, applying NetCDF's fill value and scaling, and restoring MATLAB's axes."""
    values, attributes = dataset[()], dataset.attrs
    if values.dtype.kind == "O":
        values = np.array(dataset.asstr(errors="replace")[()], str)
    if values.dtype.kind in "iuf":
        for name in {"_FillValue", "missing_value"} & attributes.keys():
            values = np.where(np.isin(dataset[()], attributes[name]), np.nan, values)
        if {"scale_factor", "add_offset"} & attributes.keys():
            values = values * np.float64(attributes.get("scale_factor", 1)) + attributes.get("add_offset", 0)
    return values.T if "MATLAB_class" in attributes else values


def read_hdf5(path: Path, part: str | None) -> RawColumns:
    """Read the datasets of an HDF5 file as columns: all of them, or those in the group that `part` names."""
    import h5py  # slow to import

    entries = {}

    def visit(name: str, item: Any) -> None:
        if "pandas_type" in item.attrs:
            raise InputError(f"{path}: this is a pandas HDFStore; save the table with to_parquet or to_csv")
        if not isinstance(item, h5py.Dataset) or name.startswith("#") or item.shape is None:
            return
        is_matlab, dtype = "MATLAB_class" in item.attrs, item.dtype
        if item.attrs.get("MATLAB_class") not in (None, *_MATLAB_NUMBERS) or "MATLAB_empty" in item.attrs:
            dtype = np.dtype(object)
        elif h5py.check_string_dtype(dtype):
            dtype = np.dtype(str)
        entries[name] = _Entry(
            item.shape[::-1] if is_matlab else item.shape, dtype, partial(_hdf5_values, item)
        )

    with readable(path, "HDF5"), h5py.File(path, "r", locking=False) as file:
        file.visititems(visit)
        return _grid(path, entries, part)
