"""The one exception that stands for a user's mistake rather than a bug."""


class InputError(ValueError):
    """Bad input. The message is one line that names the cause; commands print it without a traceback."""
