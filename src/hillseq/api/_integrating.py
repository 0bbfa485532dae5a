"""The public function that follows single orbits of any system."""

import numpy as np
from numpy.typing import ArrayLike

from hillseq.api._flows import flow_of, run_options
from hillseq.dynamics.orbits import TOLERANCE, Orbits
from hillseq.dynamics.system import System
from hillseq.errors import checked, expect
from hillseq.flows._hamiltonian import Hamiltonian
from hillseq.sequences.arrays import as_numbers


def integrate(
    system: System | Hamiltonian,
    states: ArrayLike,
    until: float,
    *,
    theta0: float = 0.0,
    frozen: bool = False,
    times: ArrayLike = (),
    signal: bool = True,
    tolerance: float = TOLERANCE,
    escape_radius: float | None = None,
    threads: int = 1,
    lanes: int | None = None,
) -> Orbits:
    """Follow orbits from t = 0, and return their upward crossings of the section, samples and ends.

    Parameters
    ----------
    system
        The stars and their driving, whose section is y = 0, or your own `Hamiltonian`.
    states
        One state, or rows of them: (x, y, vx, vy), or a Hamiltonian's coordinates and then its momenta.
        A start on the section is not a crossing.
    until
        The end time, which may be negative.
    theta0, frozen
        The phase is θ = `theta0` + rate·t, or stays at `theta0` if frozen.
    times
        Those of the samples, from 0 toward `until`.
    signal
        Without it Q is NaN, and the steps are quicker. A Hamiltonian's steps then no longer allow for the
        signal, so its orbits can differ within the tolerance.
    tolerance
        The integrator's error per step.
    escape_radius
        An orbit beyond it has escaped. The default is that of `simulate`.
    threads, lanes
        The threads, and the orbits that each steps together. The result depends on neither.

    Returns
    -------
    Orbits

    Examples
    --------
    An oscillator rises through x = 0 every 2π:

    >>> import hillseq
    >>> oscillator = hillseq.Hamiltonian("x", "p", "(p^2 + x^2)/2", signal="x^2", section="x")
    >>> hillseq.integrate(oscillator, [0, 1], until=14).crossings[:, 0].round(9).tolist()
    [6.283185307, 12.566370614]
    """
    expect(System | Hamiltonian, system=system)
    options = run_options(theta0=theta0, frozen=frozen, signal=signal, tolerance=tolerance)
    options |= run_options(escape_radius=escape_radius, threads=threads, lanes=lanes)
    until, times = checked(float, until=until), as_numbers(times, "the times")
    if isinstance(system, System):
        from hillseq.dynamics import integrator

        return integrator.integrate(system, as_numbers(states, "the states"), until, times=times, **options)
    orbits = flow_of(system, **options).follow(states, until, times=times)
    if not signal:
        orbits.crossings[:, -1] = orbits.samples[..., -1] = orbits.end[:, -1] = np.nan
    return orbits
