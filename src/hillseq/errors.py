"""The one exception that stands for a user's mistake rather than a bug."""

from typing import Any


class InputError(ValueError):
    """Bad input. The message is one line that names the cause; commands print it without a traceback."""


def first_mistake(invalid: Any) -> InputError:
    """The first complaint of pydantic's `ValidationError`, with the key that it is about."""
    first = invalid.errors()[0]
    key = ".".join(map(str, first["loc"]))
    if not key:
        return InputError(str(first["ctx"]["error"]))
    if first["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
        return InputError(f"{key}: unknown key")
    return InputError(f"{key}: {first['msg']}, not {first['input']!r}")
