"""The calling convention of the workflow's scripts: `script.py PARAMETERS INPUT... OUTPUT...`."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from hillseq.errors import InputError

Parameters = dict[str, Any]


def run(main: Callable[..., None]) -> None:
    """Call `main(parameters, *paths)`. The parameters arrive as one JSON argument."""
    try:
        main(json.loads(sys.argv[1]), *(Path(argument) for argument in sys.argv[2:]))
    except InputError as error:
        sys.exit(f"error: {error}")
