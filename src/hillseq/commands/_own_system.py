"""What the commands do with `--system FILE`, and `hillseq chaos`, which only such a system has."""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

from hillseq.commands._flags import add_file_arguments, add_state, check_outputs
from hillseq.commands.options import add_numbers
from hillseq.cpus import usable_cpus
from hillseq.dynamics._defaults import CHAOS_DURATION, CHAOS_RESOLUTION, CHAOS_TOLERANCE, given
from hillseq.dynamics.orbits import Status
from hillseq.errors import InputError
from hillseq.progress import Progress

if TYPE_CHECKING:  # it loads the integrator
    from hillseq.flows._following import Flow

_LAST_EVENTS = {
    Status.FINISHED: "end",
    Status.ESCAPED: "escape",
    Status.STALLED: "stalled",
    Status.SINGULAR: "singular",
}
_EARLY_ENDS = {
    Status.STALLED: "at its present pace it needs over 10⁹ more steps",
    Status.SINGULAR: "it met a singularity of the formulas",
}


def flow_from(args: argparse.Namespace) -> Flow:
    """Build the flow that the parsed flags describe, and refuse those that belong to the Hill problem."""
    from hillseq.flows._hamiltonian import Hamiltonian

    for name in ("g", "eps", "eps2", "mu2", "x0", "sampling"):
        if given(getattr(args, name, None)) is not None:
            raise InputError(f"--{name} is for the Hill problem; with --system use --parameter NAME=VALUE")
    if getattr(args, "areas", "exact") != "exact":
        raise InputError("--areas is for the Hill problem, and not for --system")
    if bad := [entry for entry in args.parameter or [] if "=" not in entry]:
        raise InputError(f"write --parameter as NAME=VALUE, not {bad[0]!r}")
    changes = dict(entry.split("=", 1) for entry in args.parameter or [])
    system = Hamiltonian.from_file(args.system, args.rate).replace(changes)
    from hillseq.flows._following import Flow

    radius, threads = given(getattr(args, "escape_radius", None)), getattr(args, "threads", 1)
    return Flow(system, args.theta0, args.frozen, args.tolerance, radius, threads)


def print_orbit(args: argparse.Namespace) -> None:
    flow = flow_from(args)
    from hillseq.flows._spilling import Spill

    with tempfile.SpooledTemporaryFile(1 << 24) as file:
        spill = Spill(file, len(flow.system.variables) + 3)
        orbits = flow.follow(args.state, args.until, sink=spill, progress=Progress("orbit"))
        print("event", "t", *flow.system.columns, "E", "Q", sep=",")
        for _, rows in spill.pieces():
            for row in rows.tolist():
                print("crossing", *row, sep=",")
    status, end = Status(orbits.status[0]), orbits.end[0].tolist()
    print(_LAST_EVENTS[status], *end, sep=",")
    if status in _EARLY_ENDS:
        print(f"hillseq: the orbit ends at t = {end[0]:.6g}: {_EARLY_ENDS[status]}", file=sys.stderr)


def write_pulses(args: argparse.Namespace) -> dict[str, int]:
    """Write the pulses to --output, and count how the orbits ended."""
    flow = flow_from(args)
    from hillseq.flows._launching import parse_ranges
    from hillseq.flows._swarms import Swarm
    from hillseq.store._flow_pulses import read_starts, record_to_file

    swarm = Swarm(
        size=args.size,
        state=args.state,
        starts=read_starts(args.starts, flow.system) if args.starts else None,
        bounds=parse_ranges(args.bounds) if args.bounds else None,
        energy=given(args.energy),
        width=args.width,
        transient=given(args.transient),
        seed=args.seed,
    )
    made = {"swarm": swarm.description()}
    return record_to_file(args.output, flow, swarm.launch(flow), swarm.frozen_time, args.cycles, made)


def add_chaos_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_file_arguments(parser, required=True)
    add_state(parser, "a state on the energy surface; write as --state=0,-0.15,0.46,0.1", required=True)
    add(
        "--plane", metavar="A,B", help="the two variables of the grid, or with ranges: y=-0.5:0.7,py=-0.5:0.5"
    )
    add("--plot", type=Path, metavar="FILE", help="draw the map, as .png or .pdf")
    add_numbers(
        parser,
        ("--resolution", CHAOS_RESOLUTION, "starts along each variable"),
        ("--duration", CHAOS_DURATION, "time for which each is followed"),
        ("--rate", 1.0, "dθ/dt"),
        ("--theta0", 0.0, "θ at t = 0"),
        ("--tolerance", CHAOS_TOLERANCE, "the integrator's error per step"),
        ("--threads", usable_cpus(), "threads; the result does not depend on them"),
    )
    add("--frozen", action="store_true", help="hold θ at theta0 instead of driving")


def chaos(args: argparse.Namespace) -> None:
    """Print a map of chaos as CSV: the Lyapunov exponent and SALI on a grid of starts on the section."""
    check_outputs(args)
    flow = flow_from(args)
    from hillseq.flows._indicators import map_of_chaos
    from hillseq.flows._launching import parse_ranges

    plane = args.plane and (
        parse_ranges(args.plane) if "=" in args.plane else args.plane.replace(",", " ").split()
    )
    table = map_of_chaos(flow, args.state, plane or None, args.resolution, args.duration)
    try:
        table.to_csv(sys.stdout, index=False)
    finally:  # even if the reader, such as `head`, has gone
        if args.plot:
            from hillseq.api import plot_chaos
            from hillseq.plotting.style import save

            save(plot_chaos(table), args.plot)
