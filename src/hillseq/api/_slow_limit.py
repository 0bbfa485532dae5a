"""The public function that predicts the limit of infinitely slow driving."""

import numpy as np
from numpy.typing import ArrayLike

from hillseq.api._study_arguments import energy_and_seed, engine_of, phase_of, within
from hillseq.core import CHAOS_TOLERANCE, Dynamics, Motion
from hillseq.driving import RESOLUTION, SlowLimit, freedoms_of, predict, require_driving, slow_limit_of
from hillseq.ensemble import enclosure
from hillseq.errors import InputError, checked

_RESOLUTIONS = {1: (64, 2048), 2: (32, 512)}  # by freedoms
_THICKNESS = 0.01  # of the shell that holds the starts, as a part of the enclosed volume


def _require_on_surface(motion: Motion, states: np.ndarray, energy: float) -> None:
    energies = motion.observer().energy(states)
    if abs(enclosure(motion, energy, 0).beta * (energies - energy)).max() > _THICKNESS:
        raise InputError(
            f"the starts must share the energy {energy:g}, and theirs lie between"
            f" {energies.min():g} and {energies.max():g}"
        )


def slow_limit(
    system: Dynamics,
    energy: float | None = None,
    *,
    starts: ArrayLike | None = None,
    theta0: float | None = None,
    resolution: int = RESOLUTION,
    duration: float | None = None,
    seed: int = 0,
    threads: int | None = None,
) -> SlowLimit:
    """Predict the change of energy in one infinitely slow cycle, forward and reversed, from frozen orbits.

    An orbit keeps its actions until it meets a separatrix or a chaotic sea, where it branches with the
    probabilities of Kruskal, Neishtadt and Henrard. With one freedom the result is exact, and takes seconds.
    At one finite rate it can be far off, since the orbits keep a memory of their phases; it holds on average
    over nearby rates. With two freedoms it is an estimate, and takes several CPU minutes.

    Parameters
    ----------
    system
        A `System` or a driven `Hamiltonian` of one or two degrees of freedom, whose orbits stay bound.
    energy
        That of the start, which fills the whole surface microcanonically.
    starts
        With two freedoms, your own starts instead. They must share one energy.
    theta0
        The phase at which the cycle begins. The default is that of starts from `sample`, or else 0.
    resolution
        With one freedom, the cells along each side of the phase plane, and the steps round the cycle. With
        two, there is a phase for every 4, and each surface has 12 times as many orbits. The time grows as its
        square or cube.
    duration
        With two freedoms, that of each frozen orbit; by default 512 times the time in which it crosses the
        surface. A layer that an orbit does not leave in that time counts as cut off from the sea.
    seed
        With two freedoms, that of the frozen orbits.
    threads
        By default all the CPUs. The result does not depend on them.

    Returns
    -------
    SlowLimit
        With a `table` of the moments, the distribution among its `details`, and a `plot()`.

    Examples
    --------
    A barrier rises in a well, and the two sides are rocked against each other before it falls again:

    >>> import hillseq
    >>> H = "p^2/2 + q^4/4 - (2 - cos(theta))*q^2/2 + (0.2 + 0.25*sin(theta)*(1 - cos(theta)))*q"
    >>> limit = hillseq.slow_limit(hillseq.Hamiltonian("q", "p", H, section="p"), 0.6)
    >>> limit.details["distribution"].query("direction == 'forward'").round(1).values.tolist()
    [['forward', -0.4, 0.3], ['forward', 0.8, 0.7]]
    """
    require_driving(engine := engine_of(system, CHAOS_TOLERANCE, None, threads))
    motion = engine.motion(phase_of(starts, theta0))
    resolution = within(*_RESOLUTIONS[freedoms_of(motion)], resolution=resolution)
    if (duration := checked(float | None, duration=duration)) is not None and not 0 < duration < np.inf:
        raise InputError(f"the duration must be positive and finite, not {duration}")
    states = None if starts is None else motion.checked(starts)
    if states is not None and not len(states):
        raise InputError("there are no starts")
    if energy is None:
        if states is None:
            raise InputError("give the energy of the surface, or starts on it")
        energy = float(f"{np.median(motion.observer().energy(states)):.9g}")
    energy, seed = energy_and_seed(energy, seed)
    if states is not None:
        _require_on_surface(motion, states, energy)
    return slow_limit_of(predict(motion, energy, [states], resolution, duration, seed)[0])
