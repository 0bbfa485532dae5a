"""How a mistake in the config ends a run."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from hillseq.errors import InputError


@contextmanager
def refusing(prefix: str = "") -> Iterator[None]:
    """End the run if the block raises `InputError`, with its message on one line and no traceback."""
    try:
        yield
    except InputError as error:
        sys.exit(f"config error: {prefix}{error}")
