"""The public functions on frozen energy surfaces: their volumes, their chaos, and their transport."""

from collections.abc import Sequence
from typing import Literal

import pandas as pd
from numpy.typing import ArrayLike

from hillseq.api._arguments import motion_of
from hillseq.api._study_arguments import energy_and_seed, engine_of, number_list, within
from hillseq.core import CHAOS_TOLERANCE, Dynamics, Origin
from hillseq.driving import (
    Landscape,
    Surfaces,
    Transport,
    energy_landscape,
    landscape_of,
    measure,
    phase_landscape,
    transport_experiment,
    transport_of,
)
from hillseq.ensemble import enclosure
from hillseq.errors import InputError, checked

_PHASES = 12


def enclosed_volume(
    system: Dynamics, energy: ArrayLike, *, theta0: float = 0.0, seed: int = 0
) -> pd.DataFrame:
    """Measure the volume N(E) of phase space within energy surfaces, and the density of states ∂N/∂E.

    Parameters
    ----------
    system
        A `System` or a `Hamiltonian`.
    energy
        One or several. N is the volume of the closed parts of the region H < E, as `sample` finds them, or of
        H > E if only that is closed. An angle counts with one turn.
    theta0
        The phase θ of the surfaces.
    seed
        Of the quasi-Monte Carlo integral. The Hill problem has a quadrature instead.

    Returns
    -------
    pandas.DataFrame
        The `energy`, and the `volume` and the `density` with their 95% intervals. The density is a mean over
        a thin shell, which rounds off its peak at a separatrix.

    Examples
    --------
    An oscillator of frequency ω encloses 2πE/ω:

    >>> import hillseq
    >>> oscillator = hillseq.Hamiltonian("x", "p", "(p^2 + 4*x^2)/2", section="x")
    >>> hillseq.enclosed_volume(oscillator, [1, 2]).volume.round(1).tolist()
    [3.1, 6.3]
    """
    motion = motion_of(system, theta0=theta0, frozen=True)
    rows = [
        {"energy": E, **enclosure(motion, *energy_and_seed(E, seed)).columns()}
        for E in number_list(energy=energy)
    ]
    return Origin(system, motion.theta0, True, seed=seed).frame(rows)


def landscape(
    system: Dynamics,
    energy: float,
    *,
    against: Literal["energy", "theta"] = "energy",
    energies: Sequence[float] | None = None,
    size: int = 256,
    resolution: int = 96,
    theta0: float = 0.0,
    seed: int = 0,
    threads: int | None = None,
) -> Landscape:
    """Find where the frozen system is chaotic, against the energy or round the cycle of the driving.

    Parameters
    ----------
    system
        A `System` or a `Hamiltonian`.
    energy
        That of a closed surface at `theta0`.
    against
        With `theta`, the energy at each phase is the one that keeps the enclosed volume.
    energies
        Those at which to measure the chaotic fraction, against the energy. By default nine round `energy`.
    size
        The orbits on each surface. They are tested for chaos as by `sample`.
    resolution
        For two degrees of freedom, the starts along a line of the section. There is a line for every four.
    theta0
        The phase θ of the surface.
    seed
        Of the starts.
    threads
        By default all the CPUs. The result does not depend on them.

    Returns
    -------
    Landscape
        With a `table` and a `plot()`.

    Examples
    --------
    >>> import hillseq
    >>> well = hillseq.Hamiltonian("x y", "px py", "(px^2 + py^2 + x^2 + y^2)/2 + x^2*y - y^3/3", section="x")
    >>> found = hillseq.landscape(well, 1 / 8, energies=[1 / 24, 1 / 6.1], size=64, resolution=8)
    >>> found.table.chaotic_fraction.round().tolist()
    [0.0, 1.0]
    """
    engine, (energy, seed) = engine_of(system, CHAOS_TOLERANCE, None, threads), energy_and_seed(energy, seed)
    size, resolution = within(8, 10**6, size=size), within(4, 2000, resolution=resolution)
    surfaces = Surfaces(engine, energy, checked(float, theta0=theta0), seed, _PHASES)
    if checked(Literal["energy", "theta"], against=against) == "energy":
        chosen = None if energies is None else number_list(energies=energies)
        experiment = energy_landscape(surfaces, chosen, size, resolution)
    elif energies is None:
        experiment = phase_landscape(surfaces, size, resolution)
    else:
        raise InputError("against theta the energies follow from the enclosed volume, so leave them out")
    return landscape_of(*measure(engine, experiment, "landscape"))


def transport(
    system: Dynamics,
    energy: float,
    *,
    size: int = 256,
    phases: int = _PHASES,
    duration: float | None = None,
    theta0: float = 0.0,
    seed: int = 0,
    tolerance: float = CHAOS_TOLERANCE,
    threads: int | None = None,
) -> Transport:
    """Predict the diffusion and the friction in energy of linear response, from frozen orbits alone.

    Parameters
    ----------
    system
        A driven `Hamiltonian`, or a `System` without `eps2`. The force is ∂H/∂θ, whatever its signal.
    energy
        That of a closed surface at `theta0`. At other phases the energy keeps the enclosed volume.
    size
        The orbits at each phase, of which the chaotic ones count.
    phases
        How many, evenly spread over the cycle. If they are too few to follow ν, the intervals are wide.
    duration
        Of each orbit; by default 4,000 times the time in which it crosses the surface. The intensity ν must
        not change between 1/64 and 1/8 of it.
    theta0
        The phase at which a cycle begins.
    seed
        Of the starts.
    tolerance
        As for `integrate`.
    threads
        By default all the CPUs. The result does not depend on them.

    Returns
    -------
    Transport
        With a `table` and a `plot()`. If it has `converged`, it has the `diffusion` and the `friction`.

    Examples
    --------
    The Hill problem's sea is sticky, so there is no number:

    >>> import hillseq
    >>> hillseq.transport(hillseq.System(), -22.2, size=32, phases=4).converged
    False
    """
    engine, (energy, seed) = engine_of(system, tolerance, None, threads), energy_and_seed(energy, seed)
    surfaces = Surfaces(engine, energy, checked(float, theta0=theta0), seed, within(4, 1000, phases=phases))
    size, duration = within(16, 10**6, size=size), checked(float | None, duration=duration)
    return transport_of(*measure(engine, transport_experiment(surfaces, size, duration), "transport"))
