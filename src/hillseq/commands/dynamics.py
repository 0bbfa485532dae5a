"""`hillseq orbit` and `hillseq pulses`: look at the dynamics directly."""

import argparse
import sys
from dataclasses import asdict
from pathlib import Path
from typing import get_args

from hillseq.commands.options import add_numbers, add_system_arguments, state_from, system_from
from hillseq.cpus import usable_cpus
from hillseq.dynamics._defaults import ENERGY
from hillseq.dynamics.orbits import Areas, Column, Status
from hillseq.errors import InputError
from hillseq.progress import Progress


def add_orbit_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--state", type=state_from, required=True, metavar="X,Y,VX,VY", help="write as --state=-0.2,0,0,7.2")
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
    add("--size", type=int, required=True, metavar="N", help="number of trajectories")
    add("--cycles", type=float, required=True, metavar="C", help="cycles to record")
    add("--output", type=Path, required=True, metavar="FILE.parquet", help="the file to write")
    add(
        "--x0",
        type=float,
        help="centre of the cloud (default -0.2 in the paper's system, otherwise searched for)",
    )
    add(
        "--sampling",
        type=float,
        default=0.0,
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
        ("--transient", 200.0, "time spent frozen at theta0 before recording"),
        ("--seed", 0, "seed of the cloud"),
        ("--threads", usable_cpus(), "threads; the result does not depend on them"),
    )
    add_system_arguments(parser)


def orbit(args: argparse.Namespace) -> None:
    """Print one orbit's upward crossings of y = 0, and its end, as CSV."""
    from hillseq.dynamics.integrator import COLUMNS, integrate

    orbits = integrate(
        system_from(args),
        args.state,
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
    """Run the cloud protocol and write one row per complete pulse as Parquet."""
    if args.output.is_dir():
        raise InputError(f"--output {args.output} is a folder")
    from hillseq.dynamics._sea import find_sea
    from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts
    from hillseq.store.tables import write_table

    system = system_from(args)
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
    summary = ", ".join(
        f"{count} {status}" for status, count in counts.items() if count or status == "escaped"
    )
    print(f"{args.output}: {len(table['t'])} pulses; trajectories: {summary}", file=sys.stderr)
