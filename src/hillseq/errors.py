"""The one exception that stands for a user's mistake rather than a bug."""

from typing import Any


class InputError(ValueError):
    """Bad input. The message is one line that names the cause; commands print it without a traceback."""


def first_mistake(invalid: Any) -> InputError:
    """The first complaint of pydantic's `ValidationError`, with the key that it is about."""
    first = invalid.errors()[0]
    key = ".".join(map(str, first["loc"]))
    if first["type"] == "value_error":
        return InputError(f"{key}: {first['ctx']['error']}".removeprefix(": "))
    key = key if key.isprintable() and key else repr(key)
    if first["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
        return InputError(f"{key}: unknown key")
    return InputError(f"{key}: {first['msg']}, not {first['input']!r}")


def checked(kind: Any, **argument: Any) -> Any:
    """One named argument as this type, if it can be read as that without loss: 1e2 is the integer 100."""
    from pydantic import TypeAdapter, ValidationError  # most jobs do without it

    ((name, value),) = argument.items()
    try:
        return TypeAdapter(kind).validate_python(value)
    except ValidationError as error:
        first = error.errors()[0]
        given = " ".join(repr(first["input"]).split())[:60]
        raise InputError(f"{name}: {first['msg']}, not {given}") from None


def expect(kind: type, **argument: Any) -> None:
    """Refuse one named argument unless it is of this class."""
    ((name, value),) = argument.items()
    if not isinstance(value, kind):
        raise InputError(f"{name} must be of type {kind.__name__}, not {type(value).__name__}")
