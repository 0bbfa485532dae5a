"""Turning the public functions' arguments into a run of a user's Hamiltonian."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from hillseq.dynamics.cloud import Cloud
from hillseq.errors import InputError, checked, expect
from hillseq.flows._hamiltonian import Hamiltonian

if TYPE_CHECKING:  # it loads the integrator
    from hillseq.flows._following import Flow

_ONLY_FOR_HILL = ("x0", "section", "sampling", "areas")


def run_options(
    theta0: float,
    frozen: bool,
    tolerance: float | None = None,
    escape_radius: float | None = None,
    threads: int | None = None,
    lanes: int | None = None,
) -> dict[str, Any]:
    """Check the types of a run's options. Those that are None are left out, and so keep their defaults."""
    options = {
        "theta0": checked(float, theta0=theta0),
        "frozen": checked(bool, frozen=frozen),
        "tolerance": checked(float | None, tolerance=tolerance),
        "escape_radius": checked(float | None, escape_radius=escape_radius),
        "threads": checked(int | None, threads=threads),
        "lanes": checked(int | None, lanes=lanes),
    }
    return {name: value for name, value in options.items() if value is not None}


def flow_of(system: Hamiltonian, *options: Any) -> Flow:
    """Return a Hamiltonian's flow, from the arguments of `run_options`."""
    from hillseq.flows._following import Flow

    expect(Hamiltonian, system=system)
    return Flow(system, **run_options(*options))


def own_pulses(
    system: Hamiltonian, state: Any, starts: Any, bounds: Any, threads: int, options: dict[str, Any]
) -> tuple[dict[str, Any], dict[str, int]]:
    """Simulate a Hamiltonian. `options` are a cloud's, with None for the Hill problem's defaults."""
    from hillseq.flows._swarms import Swarm, pulse_tables, record_swarm

    for name in _ONLY_FOR_HILL:
        if options[name] != getattr(Cloud, name):
            raise InputError(f"{name} is for the Hill problem, and not for a Hamiltonian")
    if options["microcanonical"] and bounds is None:
        raise InputError("a Hamiltonian's energy surface is filled within bounds; give them")
    own = {name: options[name] for name in ("size", "energy", "width", "transient", "seed")}
    swarm = Swarm(state=state, starts=starts, bounds=bounds, **own)
    flow = flow_of(
        system, *(options[name] for name in ("theta0", "frozen", "tolerance", "escape_radius")), threads
    )
    recording = record_swarm(flow, swarm.launch(flow), swarm.frozen_time, options["cycles"])
    (table,) = pulse_tables(flow, [recording.crossings], recording.survivors)
    return table, recording.status
