"""Writing a file so that it is never seen half written."""

import glob
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from hillseq.errors import InputError


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a temporary path that replaces `path` only if the block succeeds."""
    partial = path.with_name(f".partial-{os.getpid():07}-{path.name}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        for left_by_a_kill in path.parent.glob(f".partial-{'[0-9]' * 7}-{glob.escape(path.name)}"):
            left_by_a_kill.unlink(missing_ok=True)
        try:
            yield partial
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
