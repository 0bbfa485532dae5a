"""Running a user's script of the form `script.py PARAMETERS THREADS INPUT... OUTPUT...`."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from hillseq.jobs.script import as_job

Parameters = dict[str, Any]


def run(main: Callable[..., None]) -> None:
    """Call `main(parameters, *paths)`. The parameters arrive as JSON, and gain the key `threads`."""
    _, parameters, threads, *paths = sys.argv
    with as_job():
        main(json.loads(parameters) | {"threads": int(threads)}, *map(Path, paths))
