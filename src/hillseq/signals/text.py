"""Read a text file in whatever encoding it was saved."""

import codecs
import re
import stat
from pathlib import Path

from hillseq.errors import InputError

MAX_TEXT_BYTES = 2**30
LEGACY = "Windows-1252"

_MARKS = {  # UTF-32 comes first: its little-endian mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
# Latin-1 with Windows' additions. Every byte gets its own character, so labels in any code page stay apart.
_LEGACY_CHARACTERS = "".join(bytes([byte]).decode(LEGACY, "ignore") or chr(byte) for byte in range(256))


def read_bytes(path: Path, count: int = -1) -> bytes:
    """Return the first `count` bytes of a regular file, or all of them."""
    try:
        mode = path.stat().st_mode
        if not stat.S_ISREG(mode):
            kind = "a folder" if stat.S_ISDIR(mode) else "a pipe or device"
            raise InputError(f"{path}: this is {kind}; give the path of a saved file")
        with path.open("rb") as file:
            return file.read(count)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file; check the path") from None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; check the path and its permissions") from None


def read_text(path: Path) -> str:
    """Return a file's text, without a byte-order mark and with every line end as a line feed."""
    return text_and_encoding(path)[0]


def check_text_size(path: Path, size: int) -> None:
    if size > MAX_TEXT_BYTES:
        raise InputError(f"{path}: over the limit of {MAX_TEXT_BYTES / 2**30:g} GiB for text; split the file")


def text_and_encoding(path: Path, data: bytes | None = None) -> tuple[str, str]:
    """Return a file's text, with line feeds for its line ends, and the name of its encoding.

    The encoding is `LEGACY` if nothing else fits. `data` stands for the file's bytes, if they had to be
    unpacked.
    """
    if data is None:
        read_bytes(path, 0)  # says why, if it is no file that can be read
        check_text_size(path, path.stat().st_size)
        data = read_bytes(path)
    marked = _evident_encoding(data[:4096])
    encoding = marked or "UTF-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if marked:
            raise InputError(
                f"{path}: not valid {marked} at byte {error.start}, so cut short or not text; "
                "save it again as UTF-8 text"
            ) from None
        text, encoding = data.decode("latin-1").translate(_LEGACY_CHARACTERS), LEGACY
    text = text.replace("\ufeff", "").removesuffix("\x1a")  # joined files repeat the mark; DOS ends with ^Z
    if "\0" in text or re.search(r"[\x01-\x08\x0e-\x1a]", text[:4096]):
        raise InputError(f"{path}: holds binary data in no format that hillseq knows; save it as UTF-8 text")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text, encoding


def _evident_encoding(head: bytes) -> str | None:
    """Return the encoding that a byte-order mark shows, or the zero bytes of mostly Latin UTF-16, if any."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(odd - even) > len(head) / 8:
        return "UTF-16-LE" if odd > even else "UTF-16-BE"
    return None
