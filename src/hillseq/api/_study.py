"""The public function that runs the paper's whole study on any system."""

from collections.abc import Mapping

from numpy.typing import ArrayLike

from hillseq._warning import announce
from hillseq.api._arguments import typed
from hillseq.api._study_arguments import engine_of, phase_of
from hillseq.core import CHAOS_TOLERANCE, Dynamics
from hillseq.driving import PRECISION, Study, assembled, plan_study, record
from hillseq.ensemble import Ensemble
from hillseq.errors import checked


def study(
    system: Dynamics,
    energy: float | None = None,
    *,
    state: ArrayLike | None = None,
    bounds: Mapping[str, tuple[float, float]] | None = None,
    starts: ArrayLike | None = None,
    precision: float = PRECISION,
    slow_limit: bool = False,
    theta0: float | None = None,
    seed: int = 0,
    tolerance: float = CHAOS_TOLERANCE,
    escape_radius: float | None = None,
    threads: int | None = None,
) -> Study:
    """Run the paper's whole study: landscapes, spreading, pulses, rate scan and transport.

    The rates and durations follow from the time in which an orbit crosses the energy surface, so the system's
    own rate is not used. A part that does not apply is left out, with the reason.

    Parameters
    ----------
    system
        A `System`, a `Hamiltonian` or a `Map`.
    energy
        That of the surface which the starts fill. The Hill problem's default is the paper's.
    state
        A state on that surface instead. If the surface is unbounded, the starts are a cloud round the state.
    bounds
        Within which to fill the surface, as for `sample`.
    starts
        Your own independent starts instead.
    precision
        The relative half width at which the interval of ⟨ΔE²⟩ aims. Half of it takes four times the orbits.
    slow_limit
        Whether to predict the slow limit of two freedoms, which takes several CPU minutes, and draw it on the
        rate scan. A whole surface of one freedom always gets it.
    theta0
        The phase at which the cycle begins. The default is that of starts from `sample`, or else 0.
    seed
        Of the starts.
    tolerance, escape_radius
        As for `integrate`.
    threads
        By default all the CPUs. The result does not depend on them.

    Returns
    -------
    Study
        It prints as its findings, and `write(folder)` makes the report.

    Examples
    --------
    >>> import hillseq
    >>> oscillator = hillseq.Hamiltonian("x", "p", "(p^2 + (2 + cos(theta))*x^2)/2", section="x")
    >>> found = hillseq.study(oscillator, energy=1, precision=0.5)
    >>> found.table.set_index("question").answer[["chaotic", "plateau"]].tolist()
    ['0%', 'no']
    """
    engine = engine_of(system, tolerance, escape_radius, threads)
    numbers = typed(size=1 if starts is None else None, energy=energy, seed=seed)
    ensemble = Ensemble(state=state, bounds=bounds, starts=starts, **numbers)
    precision, slow_limit = checked(float, precision=precision), checked(bool, slow_limit=slow_limit)
    plan = plan_study(engine, ensemble, phase_of(starts, theta0), precision, slow_limit)
    recorded = {}
    for number, (part, experiment) in enumerate(plan.experiments.items(), 1):
        announce(f"measuring {part} ({number} of {len(plan.experiments)})")
        recorded[part] = experiment.notes, record(engine, experiment, part)
    return assembled(plan, recorded)
