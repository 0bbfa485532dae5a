"""Surfaces that are named by their volume, against the closed forms of two oscillators."""

import numpy as np
import pytest

from hillseq import Hamiltonian, InputError
from hillseq.driving import Engine
from hillseq.ensemble import Shells


def shells(formula, energy):
    return Shells(Engine(Hamiltonian("x y", "px py", formula, section="y")).motion(0.0), energy, 0)


@pytest.mark.parametrize("factor", [0.01, 1, 5])
def test_two_oscillators_enclose_the_square_of_their_energy_and_share_it_evenly(factor):
    found = shells("(px^2 + py^2 + x^2 + 4*y^2)/2", 1.0)
    assert found.volume == pytest.approx(np.pi**2, rel=0.01)
    shell, energy = found.at(factor * np.pi**2, 2048), np.sqrt(factor)
    assert shell.energy == pytest.approx(energy, rel=0.01)
    assert shell.beta == pytest.approx(2 / energy, rel=0.08)  # a count of as few as 1,300 points
    terms = shell.states**2 * [1, 4, 1, 1] / 2
    assert terms.sum(axis=1) == pytest.approx(shell.energy)
    assert terms.mean(axis=0) == pytest.approx(energy / 4, rel=0.08)


def test_a_volume_that_no_closed_surface_holds_is_refused():
    well = shells("(px^2 + py^2 + x^2 + y^2)/2 + x^2*y - y^3/3", 0.15)
    with pytest.raises(InputError, match="the closed surfaces end"):
        well.at(3 * well.volume, 256)
