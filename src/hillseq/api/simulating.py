"""The public functions on the three-body problem."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Never, get_type_hints

import pandas as pd
from numpy.typing import ArrayLike

from hillseq.dynamics.cloud import Cloud, pulse_table, status_counts
from hillseq.dynamics.orbits import Areas
from hillseq.dynamics.system import System
from hillseq.errors import InputError, checked, expect

if TYPE_CHECKING:  # it loads the integrator
    from hillseq.dynamics.periodic import PeriodicOrbit


def simulate(
    system: System,
    size: int,
    cycles: float,
    *,
    energy: float = Cloud.energy,
    x0: float | None = Cloud.x0,
    width: float = Cloud.width,
    microcanonical: bool = Cloud.microcanonical,
    transient: float = Cloud.transient,
    theta0: float = Cloud.theta0,
    frozen: bool = Cloud.frozen,
    section: str | None = Cloud.section,
    sampling: float = Cloud.sampling,
    areas: Areas = Cloud.areas,
    seed: int = Cloud.seed,
    tolerance: float = Cloud.tolerance,
    escape_radius: float = Cloud.escape_radius,
    threads: int = 1,
    **unknown: Never,
) -> pd.DataFrame:
    """Launch a narrow cloud of orbits, let it spread with θ frozen, and then record its pulses.

    Parameters
    ----------
    system
        The stars and their driving.
    size
        The number of orbits. A larger cloud begins with the orbits of a smaller one.
    cycles
        How long to record. A cycle lasts `system.period`, even if the system is frozen.
    energy
        That of every orbit at the start, when θ is `theta0`.
    x0, width
        The starts lie on y = 0 with p_x = 0, and x has this mean and standard deviation.
        Without `x0`, a point of the chaotic sea is taken.
    microcanonical
        Start all over the energy surface instead, islands included.
    transient
        The time spent frozen before the recording.
    theta0
        The phase θ during the transient, and at the start of the recording.
    frozen
        Hold θ there during the recording too.
    section
        Where pulses are cut: `y_up` (y = 0, upward), `y_both`, `y_second` (every second `y_up`) or `x_up`.
    sampling, areas
        Read the orbits at this time step, as from a solver's output; 0 is exact. With a step, the areas
        are `exact` integrals or `summed` samples.
    seed
        Of the starts.
    tolerance
        The integrator's error per step.
    escape_radius
        An orbit beyond it has escaped, and gives no more pulses.
    threads
        The result does not depend on them.
    **unknown
        Any other keyword raises `InputError`.

    Returns
    -------
    pandas.DataFrame
        A row for each complete pulse: its `trajectory`, its duration `T`, the integral `F` of the signal,
        and `t`, `x`, `px` and `E` at its start. `attrs["status"]` counts how the orbits ended.

    Examples
    --------
    A frozen system keeps its energy:

    >>> import hillseq
    >>> pulses = hillseq.simulate(hillseq.System(), size=8, cycles=2, frozen=True)
    >>> list(pulses)
    ['trajectory', 't', 'T', 'F', 'x', 'px', 'E']
    >>> pulses.E.round(9).unique().tolist(), pulses.attrs["status"]["finished"]
    ([-22.2], 8)
    """
    given, types = locals(), get_type_hints(Cloud)  # each field of a cloud is an argument here
    expect(System, system=system)
    if unknown:
        raise InputError(f"simulate has no keyword {min(unknown)}; it has threads, {', '.join(types)}")
    cloud = Cloud(**{name: checked(kind, **{name: given[name]}) for name, kind in types.items()})
    orbits = cloud.run(system, checked(int, threads=threads))
    pulses = pd.DataFrame(pulse_table(orbits))
    pulses.attrs["status"] = status_counts(orbits)
    return pulses


def periodic_orbit(
    system: System, state: ArrayLike, period: float, *, frozen: bool = False, theta0: float = 0.0
) -> PeriodicOrbit:
    """Find the periodic orbit near a guess.

    Parameters
    ----------
    system
        The stars and their driving.
    state
        A guess of (x, y, vx, vy) on the orbit. A frozen orbit keeps this energy.
    period
        A guess of the period. A driven orbit takes the nearest whole number of cycles.
    frozen
        Hold θ at `theta0`.
    theta0
        The phase θ at the start.

    Returns
    -------
    PeriodicOrbit

    Examples
    --------
    The figure of eight in the paper's system:

    >>> import hillseq
    >>> orbit = hillseq.periodic_orbit(hillseq.System(), [0.9445, 0, 0, 3.973], 0.8, frozen=True)
    >>> round(orbit.period, 3), orbit.stable
    (0.803, True)
    """
    from hillseq.dynamics import periodic

    expect(System, system=system)
    return periodic.periodic_orbit(
        system,
        checked(tuple[float, float, float, float], state=state),
        checked(float, period=period),
        frozen=checked(bool, frozen=frozen),
        theta0=checked(float, theta0=theta0),
    )


def sticky_orbits(
    system: System, size: int = 64, duration: float = 10_000, *, transient: float = 10_000, **cloud: Any
) -> pd.DataFrame:
    """Run a frozen sea, and find the periodic orbits at the centres of the islands that hold it longest.

    Parameters
    ----------
    system
        The stars.
    size
        The number of orbits. Too few, or too short, may find no island.
    duration, transient
        The time that is searched, and the time that is dropped before it.
    **cloud
        Keywords of `simulate`, such as `energy`, `theta0`, `x0`, `seed` and `threads`.

    Returns
    -------
    pandas.DataFrame
        A row for each orbit, with its `shape`, `period` and `trace`, the share of the sea that it `held`,
        and its `PeriodicOrbit` as `centre`. Mirror images have the same `family`.

    Examples
    --------
    >>> import hillseq
    >>> found = hillseq.sticky_orbits(hillseq.System(), threads=2)
    >>> "figure of eight" in set(found["shape"]), all(orbit.stable for orbit in found.centre)
    (True, True)
    """
    from hillseq.extensions.islands._families import families, island_table
    from hillseq.extensions.islands._locking import BLOCK, find_locks
    from hillseq.extensions.islands._unrolled import UnrolledSection

    expect(System, system=system)
    if fixed := sorted(cloud.keys() & {"cycles", "frozen", "section", "sampling", "areas"}):
        raise InputError(f"sticky_orbits reads a frozen sea exactly on y = 0, so it takes no {fixed[0]}")
    if not (cycles := checked(float, duration=duration) / system.period) > 0:
        raise InputError(f"the duration must be positive, not {duration}")
    sea = simulate(system, size, cycles, transient=transient, frozen=True, **cloud)
    section = UnrolledSection(
        system, float(cloud.get("energy", Cloud.energy)), float(cloud.get("theta0", Cloud.theta0))
    )
    found = families(section, find_locks(section, [{name: sea[name].to_numpy() for name in sea}], BLOCK))
    centres = [island.centre for family in found for island in family]
    return island_table(section, found, max(len(sea), 1)).assign(centre=centres)
