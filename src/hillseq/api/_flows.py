"""Turning the public functions' arguments into a run of a user's Hamiltonian."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from hillseq.dynamics.cloud import Cloud
from hillseq.errors import InputError, checked, expect
from hillseq.flows._hamiltonian import Hamiltonian

if TYPE_CHECKING:  # it loads the integrator
    from hillseq.flows._following import Flow

_ONLY_FOR_HILL = ("x0", "section", "sampling", "areas")
_KINDS: dict[str, type] = {"theta0": float, "tolerance": float, "escape_radius": float}
_KINDS |= {"frozen": bool, "signal": bool, "threads": int, "lanes": int}


def run_options(**options: Any) -> dict[str, Any]:
    """Check the types of a run's options. Those that are None are left out, and so keep their defaults."""
    given = {name: value for name, value in options.items() if value is not None}
    return {name: checked(_KINDS[name], **{name: value}) for name, value in given.items()}


def flow_of(system: Hamiltonian, **options: Any) -> Flow:
    """Return a Hamiltonian's flow with these options."""
    from hillseq.flows._following import Flow

    expect(Hamiltonian, system=system)
    return Flow(system, **run_options(**options))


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
    motion = {name: options[name] for name in ("theta0", "frozen", "tolerance", "escape_radius")}
    flow = flow_of(system, **motion, threads=threads)
    recording = record_swarm(flow, swarm.launch(flow), swarm.frozen_time, options["cycles"])
    (table,) = pulse_tables(flow, [recording.crossings], recording.survivors)
    return table, recording.status
