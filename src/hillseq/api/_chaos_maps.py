"""The public functions that measure chaos in a user's Hamiltonian."""

from collections.abc import Iterable, Mapping

import pandas as pd
from numpy.typing import ArrayLike

from hillseq.api._flows import flow_of
from hillseq.dynamics._defaults import CHAOS_DURATION, CHAOS_RESOLUTION, CHAOS_TOLERANCE
from hillseq.errors import checked, expect
from hillseq.flows._hamiltonian import Hamiltonian


def chaos_indicators(
    system: Hamiltonian,
    states: ArrayLike,
    duration: float = CHAOS_DURATION,
    *,
    theta0: float = 0.0,
    frozen: bool = False,
    tolerance: float = CHAOS_TOLERANCE,
    threads: int = 1,
) -> pd.DataFrame:
    """Tell chaotic orbits from regular ones, by two tangent vectors that follow the variational equations.

    The largest Lyapunov exponent levels off in a chaotic orbit, and falls like ln(t)/t on a torus. SALI, the
    smaller alignment index of the two vectors (Skokos, 2001), falls exponentially in a chaotic orbit, down to
    rounding. On a torus it stays finite, or with one degree of freedom falls as a power of t.

    Parameters
    ----------
    system
        Your own Hamiltonian.
    states
        One state, or rows of them.
    duration
        How long each orbit is followed.
    theta0, frozen
        The phase is θ = `theta0` + rate·t, or stays at `theta0` if frozen.
    tolerance
        The integrator's error per step.
    threads
        The result does not depend on them.

    Returns
    -------
    pandas.DataFrame
        Each state, with its `lyapunov`, `sali` and `status`. An orbit that ended early has neither indicator.

    Examples
    --------
    An inverted pendulum falls at the rate 1:

    >>> import hillseq
    >>> pendulum = hillseq.Hamiltonian("q", "p", "p^2/2 + cos(q)", signal="cos(q)", section="p")
    >>> print(f"{hillseq.chaos_indicators(pendulum, [0, 0]).lyapunov[0]:.2f}")
    1.00
    """
    from hillseq.flows._indicators import indicators

    flow = flow_of(system, theta0=theta0, frozen=frozen, tolerance=tolerance, threads=threads)
    return indicators(flow, states, checked(float, duration=duration))


def chaos_map(
    system: Hamiltonian,
    state: ArrayLike,
    plane: Iterable[str] | Mapping[str, tuple[float, float]] | None = None,
    *,
    resolution: int = CHAOS_RESOLUTION,
    duration: float = CHAOS_DURATION,
    theta0: float = 0.0,
    frozen: bool = False,
    tolerance: float = CHAOS_TOLERANCE,
    threads: int = 1,
) -> pd.DataFrame:
    """Measure the `chaos_indicators` on a grid of starts on the Poincaré section, at one energy.

    Two variables span the grid. One other conjugate pair is solved for, so that each start crosses the
    section upward at the energy of `state`. Any others are those of its first crossing. If the section
    depends on no other pair, as with one degree of freedom, only the two variables change.

    Parameters
    ----------
    system
        Your own Hamiltonian.
    state
        A state on the energy surface, whose orbit meets the section.
    plane
        The names of the two variables, or a mapping from each to its (low, high). By default they are the
        first conjugate pair that the section does not depend on, over all that the energy allows.
    resolution
        The number of starts along each variable.
    duration, theta0, frozen, tolerance, threads
        As for `chaos_indicators`.

    Returns
    -------
    pandas.DataFrame
        The table of `chaos_indicators`, with the two variables first, for `plot_chaos`.

    Examples
    --------
    >>> import hillseq
    >>> pendulum = hillseq.Hamiltonian("q", "p", "p^2/2 - (1 + cos(theta)/4)*cos(q)", "cos(q)", "sin(theta)")
    >>> table = hillseq.chaos_map(pendulum, [3, 0], {"q": (-3, 3), "p": (-4, 4)}, resolution=16)
    >>> list(table), bool(table.lyapunov.min() < 0.01 < 0.05 < table.lyapunov.max())
    (['q', 'p', 'lyapunov', 'sali', 'status'], True)
    """
    from hillseq.flows._indicators import map_of_chaos

    flow = flow_of(system, theta0=theta0, frozen=frozen, tolerance=tolerance, threads=threads)
    expect(Iterable | None, plane=plane)
    return map_of_chaos(
        flow, state, plane, checked(int, resolution=resolution), checked(float, duration=duration)
    )
