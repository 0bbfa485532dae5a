"""`hillseq reproduce`: the workflow, with no checkout."""

import argparse
import os
import shutil
import sys
from pathlib import Path

from hillseq.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="where the config and the results go")
    parser.add_argument(
        "options",
        nargs=argparse.REMAINDER,
        metavar="...",
        help="targets, such as fig09 or sweep, and Snakemake options",
    )


def reproduce(args: argparse.Namespace) -> None:
    """Run the whole workflow in DIR.

    The first call leaves DIR/config.yaml to edit; add --dry-run to get it without running anything.
    """
    from hillseq.configuration.files import workflow_folder
    from hillseq.store.atomic import atomic

    workflow = workflow_folder()
    if str(args.folder).startswith("-") or args.folder.is_file():
        raise InputError(f"DIR must be a folder and come first, not {args.folder}")
    if not (args.folder / "config.yaml").exists():
        for name in ("config.schema.json", "config.yaml"):
            with atomic(args.folder / name) as partial:
                shutil.copyfile(workflow / name, partial)
    options = ["--snakefile", workflow / "Snakefile", "--directory", args.folder.resolve()]
    options += ["--workflow-profile", workflow / "profiles" / "default"]
    os.execv(sys.executable, [sys.executable, "-m", "snakemake", *map(str, options), *args.options])
