"""Planned vector code against NumPy, which does the same sums one by one."""

import operator

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from hillseq.taylor import _planning
from hillseq.taylor._lanes import SETTLED, root_within

LANES, ROWS = 8, 12


def random_program(seed):
    """It overwrites half of the rows that it reads, one of them with another's old value."""

    def write(work):
        rng = np.random.default_rng(seed)
        values = [work[row] * 1.5 if row % 2 else work[row] for row in range(ROWS)]
        for _ in range(150):
            combine = rng.choice([operator.add, operator.sub, operator.mul])
            values.append(combine(*(values[i] for i in rng.integers(len(values), size=2))) * 0.75)
        for row, value in enumerate([values[2], values[-1], *values[-4:]]):
            work[row] = value

    return write


@pytest.mark.parametrize(("seed", "registers"), [(0, 2), (1, 3), (2, 5), (3, 13), (4, 29)])
def test_a_plan_changes_no_bit(run, seed, registers):
    rows = np.random.default_rng(seed).uniform(-1, 1, (ROWS, LANES))
    expected = list(rows)
    random_program(seed)(expected)
    assert_array_equal(run(random_program(seed), rows, registers=registers), expected)


def test_independent_chains_take_turns():
    chains = {(name, k): [(name, k - 1)] for name in "ab" for k in range(3)}
    assert _planning.interleaved(chains) == [(name, k) for k in range(3) for name in "ab"]


def test_the_value_that_is_needed_last_is_the_one_dropped():
    reads = {step: [name] for step, name in enumerate("abcabc")}
    assert "".join("".join(own) for own in _planning.loads(reads, set(), 2).values()) == "abcc"


def test_a_root_is_exact_if_it_has_settled_and_a_flat_one_does_not_settle(run):
    """The cubics are (s - root)((s - root)² + slope), over steps of both signs."""
    h = np.repeat([1.0, -1.0], 4)
    roots, slopes = h * np.tile([0.01, 0.5, 0.9, 0.3], 2), np.tile([2, 1, 3, 0], 2)
    rows = np.zeros((ROWS, LANES))
    rows[:4] = -(roots**3) - slopes * roots, 3 * roots**2 + slopes, -3 * roots, np.ones(LANES)
    rows[4:6] = h, (h - roots) ** 3 + slopes * (h - roots)

    def write(work):
        work[6], work[7] = root_within([work[k] for k in range(4)], work[4], work[5], [3, 3, 3])

    found, change = run(write, rows)[6:8]
    assert_array_equal(change < SETTLED, slopes > 0)
    assert_allclose(found[slopes > 0], roots[slopes > 0], rtol=0, atol=1e-15)
