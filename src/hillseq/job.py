"""The calling convention of the workflow's scripts: `script.py PARAMETERS THREADS INPUT... OUTPUT...`."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from hillseq.errors import InputError

Parameters = dict[str, Any]


def run(main: Callable[..., None]) -> None:
    """Call `main(parameters, *paths)`. The parameters arrive as JSON, and gain the key `threads`."""
    try:
        main(
            json.loads(sys.argv[1]) | {"threads": int(sys.argv[2])},
            *(Path(argument) for argument in sys.argv[3:]),
        )
    except InputError as error:
        sys.exit(f"error: {error}")
