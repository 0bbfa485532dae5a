"""The `hillseq` command: look at the dynamics directly."""

import argparse
import math
import os
import sys
from dataclasses import asdict
from pathlib import Path
from typing import NoReturn

from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.progress import Progress


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message} (see --help)\n")


def _state(text: str) -> list[float]:
    try:
        x, y, vx, vy = map(float, text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"needs four numbers X,Y,VX,VY, not {text!r}") from None
    return [x, y, vx, vy]


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="hillseq", description="Orbits and pulses of the driven three-body problem.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    orbit, pulses = (
        commands.add_parser(run.__name__[1:], help=run.__doc__, description=run.__doc__)
        for run in (_orbit, _pulses)
    )
    orbit.set_defaults(run=_orbit)
    pulses.set_defaults(run=_pulses)
    orbit.add_argument(
        "--state", type=_state, required=True, metavar="X,Y,VX,VY", help="write as --state=-0.2,0,0,7.2"
    )
    orbit.add_argument(
        "--until", type=float, required=True, metavar="T", help="end time; a cycle is 2π; may be negative"
    )
    pulses.add_argument("--size", type=int, required=True, metavar="N", help="number of trajectories")
    pulses.add_argument("--cycles", type=float, required=True, metavar="C", help="cycles to record")
    pulses.add_argument(
        "--output", type=Path, required=True, metavar="FILE.parquet", help="the file to write"
    )
    for command_list, flag, kind, default, meaning in [
        ([pulses], "--energy", float, -22.2, "energy of the cloud"),
        ([pulses], "--x0", float, -0.2, "centre of the cloud, on y = 0 with px = 0"),
        ([pulses], "--transient", float, 200.0, "time spent frozen at theta0 before recording"),
        ([pulses], "--seed", int, 0, "seed of the cloud"),
        ([pulses], "--threads", int, os.cpu_count() or 1, "threads; the result does not depend on them"),
        ([orbit, pulses], "--g", float, System.g, "attraction constant"),
        ([orbit, pulses], "--eps", float, System.eps, "eccentricity ε"),
        ([orbit, pulses], "--eps2", float, System.eps2, "asymmetry ε' of the cycle"),
        ([orbit, pulses], "--mu2", float, System.mu2, "mass share of the star at positive x"),
        ([orbit, pulses], "--theta0", float, 0.0, "θ at t = 0"),
        ([orbit, pulses], "--tolerance", float, 1e-13, "the integrator's error per step"),
        ([orbit, pulses], "--escape-radius", float, 10.0, "an orbit beyond it has escaped"),
    ]:
        for command in command_list:
            command.add_argument(flag, type=kind, default=default, help=f"{meaning} (default {default:g})")
    for command in (orbit, pulses):
        command.add_argument("--frozen", action="store_true", help="hold θ at theta0 instead of driving")
    return parser


def _orbit(system: System, args: argparse.Namespace) -> None:
    """Print one orbit's upward crossings of y = 0, and its end, as CSV."""
    from hillseq.dynamics.integrator import COLUMNS, Status, integrate

    orbits = integrate(
        system,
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
            f"the orbit stalled at t = {orbits.end[0, 0]:.3g}: it is bound too tightly to a star"
        )
    print("event", *COLUMNS, sep=",")
    for row in orbits.crossings.tolist():
        print("crossing", *row, sep=",")
    print("escape" if orbits.status[0] == Status.ESCAPED else "end", *orbits.end[0].tolist(), sep=",")


def _pulses(system: System, args: argparse.Namespace) -> None:
    """Run the cloud protocol and write one row per complete pulse as Parquet."""
    from hillseq.config import MAX_CYCLES

    if args.size < 1 or not 0 < args.cycles < math.inf:
        raise InputError("--size and --cycles must be positive")
    if args.size * max(args.cycles, 1) > MAX_CYCLES:
        raise InputError(
            f"--size × --cycles is {args.size * args.cycles:.3g}, past the limit of {MAX_CYCLES:.3g}"
        )
    if args.output.is_dir():
        raise InputError(f"--output {args.output} is a folder")
    from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts
    from hillseq.storage import write_table

    cloud = Cloud(**{name: value for name, value in vars(args).items() if name in Cloud.__annotations__})
    orbits = cloud.run(system, args.threads)
    pulses, counts = pulse_table(orbits), status_counts(orbits)
    write_table(
        args.output, pulses, "pulses", {"system": asdict(system), "cloud": asdict(cloud), "status": counts}
    )
    summary = ", ".join(
        f"{count} {status}" for status, count in counts.items() if count or status == "escaped"
    )
    print(f"{args.output}: {len(pulses['t'])} pulses; trajectories: {summary}", file=sys.stderr)


def main() -> None:
    args = _parser().parse_args()
    try:
        args.run(System(args.g, args.eps, args.eps2, args.mu2), args)
    except InputError as error:
        sys.exit(f"hillseq: error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
