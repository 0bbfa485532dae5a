"""The calling convention of the workflow's scripts: `script.py PARAMETERS THREADS INPUT... OUTPUT...`."""

import json
import resource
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
    except KeyboardInterrupt:
        sys.exit(130)
    used = resource.getrusage(resource.RUSAGE_SELF)
    megabytes = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    print(f"used {used.ru_utime + used.ru_stime:.1f} CPU s and {megabytes:.0f} MB")
