"""The one exception that stands for a user's mistake rather than a bug."""

from functools import cache
from typing import Any, get_args


class InputError(ValueError):
    """Bad input. The message is one line that names the cause; commands print it without a traceback."""


def first_mistake(invalid: Any) -> InputError:
    """Turn the first complaint of pydantic's `ValidationError` into an `InputError` that names its key."""
    first = invalid.errors()[0]
    key = ".".join(map(str, first["loc"]))
    if first["type"] == "value_error":
        return InputError(f"{key}: {first['ctx']['error']}".removeprefix(": "))
    key = key if key.isprintable() and key else repr(key)
    if first["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
        return InputError(f"{key}: unknown key")
    return InputError(f"{key}: {first['msg']}, not {first['input']!r}")


@cache
def _adapter(kind: Any) -> Any:
    from pydantic import TypeAdapter  # most jobs do without it

    return TypeAdapter(kind)


def checked(kind: Any, **argument: Any) -> Any:
    """Convert one keyword argument to the type `kind` without loss, or raise `InputError` under its name.

    For example, `checked(int, tau=1e2)` is the integer 100.
    """
    from pydantic import ValidationError

    ((name, value),) = argument.items()
    try:
        return _adapter(kind).validate_python(value)
    except ValidationError as error:
        first = error.errors()[0]
        given = " ".join(repr(first["input"]).split())[:60]
        raise InputError(f"{name}: {first['msg']}, not {given}") from None


def expect(kind: Any, **argument: Any) -> None:
    """Raise `InputError`, under the name of the one keyword argument, unless it is of the class `kind`."""
    ((name, value),) = argument.items()
    if not isinstance(value, kind):
        kinds = " or ".join(one.__name__ for one in get_args(kind) or [kind])
        raise InputError(f"{name} must be of type {kinds}, not {type(value).__name__}")
