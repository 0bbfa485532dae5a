"""What integrates a case of the theory's test."""

from hillseq.driving import Engine
from hillseq.dynamics.system import System
from hillseq.extensions.slow_limit._theory_cases import Case
from hillseq.flows import Hamiltonian

DATA_FILES = ["../../dynamics/_hill_motion.py"]  # `System` loads it by name, which reruns do not follow


def engine_for(case: Case) -> Engine:
    """Return the case's system, with the default settings of its integrator."""
    if case.hamiltonian is None:
        return Engine(System())
    return Engine(Hamiltonian(["x", "y"], ["px", "py"], case.hamiltonian, section="y"))
