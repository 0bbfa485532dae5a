from pathlib import Path

import pytest

from hillseq import Hamiltonian

SYSTEMS = Path(__file__).parents[2] / "configs/systems"


@pytest.fixture(scope="session")
def example():
    """`example(name, rate)` is one of the three system files that come with the project."""
    return lambda name, rate=1.0: Hamiltonian.from_file(SYSTEMS / f"{name}.yaml", rate)


@pytest.fixture(scope="session")
def particle():
    """`particle(potential)` moves on a line."""

    def particle(potential, section="x", signal="x", **options):
        return Hamiltonian("x", "p", f"p^2/2 + {potential}", signal, section, **options)

    return particle


@pytest.fixture(scope="session")
def pendulum():
    """A pendulum whose support is shaken, if `a` is not 0."""
    return Hamiltonian(
        "q", "p", "p^2/2 - (g + a*cos(theta))*cos(q)", "cos(q)", "sin(q)", {"g": 1, "a": 0}, "cos(q) > 0"
    )
