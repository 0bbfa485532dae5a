"""What a run does before it plans any job: it reads its config, and looks for a stale lock."""

import shlex
import sys
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from hillseq.configuration.files import layered, read_config
from hillseq.configuration.model import Config, parse
from hillseq.configuration.refusing import refusing


def layered_config(root: Path, given: dict[str, Any], is_module: bool) -> Config:
    """Read and check the run's config, or end the run with one line that names the mistake.

    Later layers win: the defaults in `root`, the working folder's config.yaml, an `overlay` file, and the
    keys `given` to Snakemake. A workflow that uses ours as a module keeps its config.yaml to itself.
    """
    files = [root / "config.yaml"]
    if not is_module and Path("config.yaml").exists():
        files.append(Path("config.yaml"))
    if "overlay" in given:
        files.append(Path(str(given["overlay"])))
    keys = {key: value for key, value in given.items() if key != "overlay"}
    with refusing():
        return parse(layered(*map(read_config, files), keys))


def warn_of_a_lock(root: Path) -> None:
    """If the working folder is locked, print the command that unlocks it for the Snakefile in `root`."""
    if any(Path(".snakemake/locks").glob("*")) and "--unlock" not in sys.argv:
        places = ["--snakefile", str(root / "Snakefile"), "--directory", str(Path.cwd())]
        logger.warning(
            "Another run holds a lock on this folder."
            " If that run was killed, unlock it and run again:\n    "
            + shlex.join([sys.executable, "-m", "snakemake", "--unlock", *places])
        )
