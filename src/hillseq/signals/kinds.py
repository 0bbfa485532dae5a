"""Recognising a data file's format from its first bytes."""

import zipfile
from pathlib import Path

from hillseq.errors import InputError
from hillseq.signals.text import read_bytes

HEAD_BYTES = 520
_READ = {  # (offset, bytes) → kind
    (0, b"\x93NUMPY"): "npy",
    (0, b"PAR1\x15"): "parquet",
    (0, b"\x89HDF"): "hdf5",
    (512, b"\x89HDF"): "hdf5",  # MATLAB 7.3
    (0, b"MATLAB 5.0 MAT"): "mat",
    (0, b"\x1f\x8b"): "gzip",
    (4, b"1AY&SY"): "bzip2",
    (0, b"\xfd7zXZ\0"): "xz",
    (0, b"\x28\xb5\x2f\xfd"): "zstd",
    (0, b"PK\x03\x04"): "zip",
}
_NOT_READ = {
    (0, b"\xd0\xcf\x11\xe0"): "an .xls or password-protected workbook",
    (0, b"CDF\x01"): "a classic NetCDF file",
    (0, b"CDF\x02"): "a classic NetCDF file",
    (0, b"CDF\x05"): "a classic NetCDF file",
    (0, b"\x0e\x03\x13\x01"): "an HDF4 file",
    (0, b"ARROW1\0"): "an Arrow or Feather file",
    (0, b"SQLite format 3\0"): "an SQLite database",
    (0, b"SIMPLE  ="): "a FITS file",
    (0, b"root\0"): "a ROOT file",
    (0, b"TDSm\x0e"): "a LabVIEW TDMS file",
    (0, b"RDX3\n"): "an R data file",
    (0, b"X\n\0\0"): "an R data file",
    (0, b"<stata_dta>"): "a Stata file",
    (0, b"\0\0\x07\xcb"): "a GROMACS trajectory",
    (0, b"T\0\0\0CORD"): "a DCD trajectory",
    (8, b"WAVEfmt"): "a WAV recording",
    (0, b"7z\xbc\xaf"): "a 7-Zip archive",
    (0, b"Rar!\x1a"): "a RAR archive",
    (0, b"\x04\x22\x4d\x18"): "an LZ4 archive",
    (257, b"ustar\0"): "a tar archive",
    (257, b"ustar  \0"): "a tar archive",
    (0, b"%PDF-"): "a PDF document",
    (0, b"\x89PNG"): "a PNG image",
    (0, b"\xff\xd8\xff"): "a JPEG image",
    (0, b"<?xml"): "an XML document",
    (0, b"<!DOCTYPE"): "a web page",
    (0, b"<!doctype"): "a web page",
    (0, b"<html"): "a web page",
    (0, b'{"'): "a JSON file",
    (0, b'[{"'): "a JSON file",
    **{(0, bytes([0x80, protocol])): "a Python pickle" for protocol in range(2, 6)},
}
_BY_SUFFIX = {".xlsx": "xlsx", ".npy": "npy", ".npz": "npz", ".parquet": "parquet", ".mat": "mat"}
_ZIP_MEMBERS = {
    "xl/workbook.bin": "an .xlsb workbook",
    "word/document.xml": "a Word document",
    "META-INF/manifest.xml": "an OpenDocument file",
}


def _match(head: bytes, signatures: dict[tuple[int, bytes], str]) -> str | None:
    return next((name for (offset, mark), name in signatures.items() if head.startswith(mark, offset)), None)


def _not_read(path: Path, what: str) -> InputError:
    return InputError(
        f"{path}: this is {what}, which hillseq does not read; save the table as CSV, xlsx or .npy"
    )


def _zip_kind(path: Path) -> str:
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (
        zipfile.BadZipFile,
        NotImplementedError,
        ValueError,
        OSError,
    ):  # its reader will say what is wrong
        return _BY_SUFFIX.get(path.suffix.lower(), "zip")
    for member in _ZIP_MEMBERS.keys() & names:
        raise _not_read(path, _ZIP_MEMBERS[member])
    if "[Content_Types].xml" in names:
        return "xlsx"
    return "npz" if all(name.endswith(".npy") for name in names) else "zip"


def kind_of(path: Path) -> str:
    """Name a file's format: `text`, a compression such as `gzip`, or a binary format such as `hdf5`.

    A format that is recognised but cannot be read raises `InputError`.
    """
    head, suffix = read_bytes(path, HEAD_BYTES), path.suffix.lower()
    if kind := _match(head, _READ):
        return _zip_kind(path) if kind == "zip" else kind
    if what := _match(head, _NOT_READ) or ("a JSON file" if suffix in (".json", ".jsonl") else None):
        raise _not_read(path, what)
    if suffix == ".mat" and b"\0" not in head:  # from `save -ascii`
        if head.startswith(b"# Created by Octave"):
            raise _not_read(path, "in Octave's text format")
        return "text"
    return _BY_SUFFIX.get(suffix, "text")


def check_unpacked_text(path: Path, head: bytes) -> None:
    """Refuse a compressed file unless its unpacked first bytes, `head`, may be those of a text table."""
    if what := _match(head, _NOT_READ):
        raise _not_read(path, f"{what}, compressed")
    if kind := _match(head, _READ):
        raise InputError(
            f"{path}: this is a compressed {kind} file; unpack it first, as only text is read so"
        )
