"""`hillseq study`: the paper's whole study of any system, as a report."""

import argparse
import tempfile
from pathlib import Path

from hillseq.commands._flags import add_changes, add_state
from hillseq.commands._motions import changed
from hillseq.core import CHAOS_TOLERANCE, parse_ranges
from hillseq.cpus import usable_cpus
from hillseq.driving import PARTS, PRECISION
from hillseq.errors import InputError


def add_study_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("system", type=Path, nargs="?", metavar="FILE", help="a system file; without one, the Hill problem")
    add("--energy", type=float, help="of the surface that the starts fill")
    add(
        "--output", type=Path, required=True, metavar="FOLDER", help="for report.html, its figures and tables"
    )
    add(
        "--precision",
        type=float,
        default=PRECISION,
        help=f"the relative error aimed at; half of it takes four times the orbits (default {PRECISION})",
    )
    add("--slow-limit", action="store_true", help="predict the slow limit of two freedoms, in some minutes")
    add_state(parser, "a state on the energy surface instead; write as --state=0,-0.15,0.46,0.1")
    add("--bounds", metavar="X=LOW:HIGH,...", help="fill the surface only within these")
    add("--starts", type=Path, metavar="FILE", help="your own starts instead, a column for each variable")
    add_changes(parser)
    add("--theta0", type=float, default=0.0, help="the phase at which the cycle begins (default 0)")
    add("--seed", type=int, default=0, help="seed of the starts (default 0)")
    add(
        "--tolerance",
        type=float,
        default=CHAOS_TOLERANCE,
        help="the integrator's error per step (default 1e-10)",
    )
    add("--escape-radius", type=float, help="an orbit beyond it has escaped (default 10⁶ times its start)")
    add("--threads", type=int, default=usable_cpus(), help="by default all CPUs; no result depends on them")


def _check_folder(folder: Path, inputs: list[Path | None]) -> None:
    """Refuse, before the work starts, a folder that cannot be written to, or where an input would be lost."""
    existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    try:
        tempfile.TemporaryFile(dir=existing).close()
    except OSError as error:
        raise InputError(f"cannot write into --output {folder}: {error.strerror}") from None
    for file in filter(None, inputs):
        if file.resolve().parent == folder.resolve() and file.name.startswith(
            (*PARTS, "findings.", "report.")
        ):
            raise InputError(f"the study might replace {file}; give --output another folder")


def study(args: argparse.Namespace) -> None:
    """Run the paper's whole study of spreading under slow driving on a system, and write a report."""
    _check_folder(args.output, [args.system, args.starts])
    from hillseq import api
    from hillseq.signals import read_starts
    from hillseq.store import read_system

    system = changed(read_system(args.system, 1.0) if args.system else api.System(), args)
    settings = ("state", "precision", "slow_limit", "theta0", "seed", "tolerance", "escape_radius", "threads")
    found = api.study(
        system,
        args.energy,
        bounds=parse_ranges(args.bounds) if args.bounds else None,
        starts=read_starts(args.starts, system) if args.starts else None,
        **{name: getattr(args, name) for name in settings},
    )
    report = found.write(args.output, args.system.name if args.system else "the Hill problem")
    print(found)
    for part, reason in found.left_out.items():
        print(f"Left out, {part}: {reason}.")
    print(f"The report is {report}")
