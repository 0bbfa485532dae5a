"""`hillseq orbit` and `hillseq pulses`: look at the dynamics directly."""

import argparse
import sys
from dataclasses import asdict
from pathlib import Path
from typing import get_args

from hillseq.commands import _own_system
from hillseq.commands._flags import add_state, check_outputs, hill_state
from hillseq.commands.options import add_numbers, add_system_arguments, system_from
from hillseq.cpus import usable_cpus
from hillseq.dynamics._defaults import ENERGY, TRANSIENT, WIDTH, ByDefault
from hillseq.dynamics.orbits import Areas, Column, Status
from hillseq.errors import InputError
from hillseq.progress import Progress


def add_orbit_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_state(
        parser,
        "x,y,vx,vy, or the system's coordinates and momenta; write as --state=-0.2,0,0,7.2",
        required=True,
    )
    add(
        "--until",
        type=float,
        required=True,
        metavar="T",
        help="end time; a cycle is 2π/rate; may be negative",
    )
    add_system_arguments(parser)


def add_pulses_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--size", type=int, metavar="N", help="number of trajectories; needed unless --starts gives them")
    add("--cycles", type=float, required=True, metavar="C", help="cycles to record")
    add("--output", type=Path, required=True, metavar="FILE.parquet", help="the file to write")
    add("--plot", type=Path, metavar="FILE", help="draw the section, coloured by pulse, as .png or .pdf")
    add_state(parser, "with --system: the centre of the cloud; write as --state=0,-0.15,0.46,0.1")
    add(
        "--starts",
        type=Path,
        metavar="FILE",
        help="with --system: your own starts, a column for each variable",
    )
    add(
        "--bounds",
        metavar="X=LOW:HIGH,...",
        help="with --system: fill the surface of --energy or --state evenly",
    )
    add(
        "--x0",
        type=float,
        help="centre of the cloud (default -0.2 in the paper's system, otherwise searched for)",
    )
    add(
        "--sampling",
        type=float,
        default=ByDefault(0),
        metavar="DT",
        help="read the orbits at this time step, which misses some crossings (default 0: exact)",
    )
    add(
        "--areas",
        choices=get_args(Areas),
        default="exact",
        help="with --sampling: integrate f between two samples (the default), or sum its samples",
    )
    add_numbers(
        parser,
        ("--energy", ENERGY, "energy of the cloud"),
        ("--width", WIDTH, "its standard deviation"),
        (
            "--transient",
            TRANSIENT,
            "time spent frozen at theta0 before recording; 0 for --starts or --bounds",
        ),
        ("--seed", 0, "seed of the cloud"),
        ("--threads", usable_cpus(), "threads; the result does not depend on them"),
    )
    add_system_arguments(parser)


def orbit(args: argparse.Namespace) -> None:
    """Print one orbit's upward crossings of y = 0, or of your system's section, and its end, as CSV."""
    if getattr(args, "system", None):  # a caller's own namespace may lack it
        return _own_system.print_orbit(args)
    from hillseq.dynamics.integrator import COLUMNS, integrate

    orbits = integrate(
        system_from(args),
        hill_state(args),
        args.until,
        theta0=args.theta0,
        frozen=args.frozen,
        tolerance=args.tolerance,
        escape_radius=args.escape_radius,
        progress=Progress("orbit"),
    )
    if orbits.status[0] == Status.INVALID_START:
        raise InputError("--state must be finite and not on a star")
    if orbits.status[0] == Status.STALLED:
        raise InputError(
            f"the orbit stalled at t = {orbits.end[0, Column.t]:.3g}: it is bound too tightly to a star"
        )
    print("event", *COLUMNS, sep=",")
    for row in orbits.crossings.tolist():
        print("crossing", *row, sep=",")
    print("escape" if orbits.status[0] == Status.ESCAPED else "end", *orbits.end[0].tolist(), sep=",")


def pulses(args: argparse.Namespace) -> None:
    """Run a cloud of orbits, and write one row per complete pulse as Parquet."""
    check_outputs(args)
    if args.size is None and not args.starts:
        raise InputError("give --size, the number of trajectories")
    counts = (_own_system.write_pulses if getattr(args, "system", None) else _write_hill_pulses)(args)
    from hillseq.store.tables import count_rows

    summary = ", ".join(
        f"{count} {status}" for status, count in counts.items() if count or status == "escaped"
    )
    print(
        f"{args.output}: {count_rows(args.output, 'pulses')} pulses; trajectories: {summary}", file=sys.stderr
    )
    if getattr(args, "plot", None):
        _plot_section(args.output, args.plot)


def _write_hill_pulses(args: argparse.Namespace) -> dict[str, int]:
    from hillseq.dynamics._sea import find_sea
    from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts
    from hillseq.store.tables import write_table

    system = system_from(args)
    if getattr(args, "state", None):
        raise InputError("--state needs --system; the Hill problem's cloud has --x0 and --energy")
    try:
        args.x0 = find_sea(system, args.energy, args.theta0) if args.x0 is None else args.x0
    except InputError as error:
        raise InputError(f"{error} (to start anyway, give --x0)") from None
    cloud = Cloud(**{name: value for name, value in vars(args).items() if name in Cloud.__annotations__})
    orbits = cloud.run(system, args.threads)
    table, counts = pulse_table(orbits), status_counts(orbits)
    write_table(
        args.output, table, "pulses", {"system": asdict(system), "cloud": asdict(cloud), "status": counts}
    )
    return counts


def _plot_section(pulses: Path, picture: Path) -> None:
    import pandas as pd

    from hillseq.api import plot_section
    from hillseq.plotting._flows import MOST_POINTS
    from hillseq.plotting.style import save
    from hillseq.store._thinning import thinned_pulses

    save(plot_section(pd.DataFrame(thinned_pulses(pulses, MOST_POINTS))), picture)
