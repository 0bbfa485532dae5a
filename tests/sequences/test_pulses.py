"""Pulse values, and sticky stretches of them."""

import numpy as np
from numpy.testing import assert_allclose

from hillseq.dynamics._force import pulse_values
from hillseq.sequences._areas import pulses_of_signal
from hillseq.sequences._building import from_table
from hillseq.sequences.pulses import sticky_stretches


def test_pulses_are_centred_and_flipped():
    F, T = np.array([-1.0, -5.0]), np.array([1.0, 2.0])
    assert_allclose(pulse_values(F, T), [-1, 1])
    assert_allclose(pulse_values(F, T, "height"), [-1, 0.5])


def test_a_striped_stretch_is_found():
    values = np.zeros(100)
    values[40:44] = [3, 1, 3, 1]
    assert np.flatnonzero(sticky_stretches(values, np.zeros(100, int), 4, 0.005) == 1).tolist() == [
        40,
        41,
        42,
        43,
    ]


def test_the_method_itself_flips_no_sign():
    F, T = np.array([-1.0, -5.0]), np.array([1.0, 2.0])
    assert [pulses_of_signal(F, T, kind).tolist() for kind in ("area", "height", "raw")] == [
        [1, -1],
        [1, -0.5],
        [-1, -5],
    ]
    table = {"trajectory": [0, 0], "F": F, "T": T}
    assert [from_table(table, sign=sign).values.tolist() for sign in (1, -1)] == [[1, -1], [-1, 1]]
