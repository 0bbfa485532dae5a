"""Unpack a compressed text file."""

import bz2
import gzip
import lzma
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pyarrow as pa

from hillseq.errors import InputError
from hillseq.signals._header import readable
from hillseq.signals.kinds import HEAD_BYTES, check_unpacked_text
from hillseq.signals.text import MAX_TEXT_BYTES, check_text_size


def _only_member(path: Path) -> Any:
    with zipfile.ZipFile(path) as archive:  # an open member keeps the file open
        members = [m for m in archive.infolist() if not (m.is_dir() or m.filename.startswith("__MACOSX/"))]
        if len(members) != 1:
            raise InputError(f"{path}: this is a zip archive of {len(members)} files; unpack the one to read")
        if members[0].flag_bits & 1:
            raise InputError(f"{path}: this zip archive has a password; unpack it first")
        return archive.open(members[0])


OPENERS: dict[str, Callable[[Path], Any]] = {
    "gzip": gzip.open,
    "bzip2": bz2.open,
    "xz": lzma.open,
    "zstd": lambda path: pa.input_stream(path, compression="zstd"),
    "zip": _only_member,
}


def unpack(path: Path, kind: str) -> bytes:
    """Return the content of a text file that is compressed in one of the ways of `OPENERS`."""
    content = bytearray()
    with readable(path, kind), OPENERS[kind](path) as file:
        while len(content) <= MAX_TEXT_BYTES and (piece := file.read(1 << 24)):
            content += piece
    check_unpacked_text(path, bytes(content[:HEAD_BYTES]))
    check_text_size(path, len(content))
    return bytes(content)
