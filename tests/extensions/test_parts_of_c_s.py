import numpy as np
import pytest

from hillseq.extensions.prediction._parts import DrivenPiece, Expectation, split_c_s
from hillseq.sequences.nulls import PHASES

TAU, SIZE, LENGTH = 40, 3000, 256


def signal(seed, clock, drift, sticky):
    """A sine, a level for each trajectory and an AR(1) process, with these shares of a variance of 1."""
    rng = np.random.default_rng(seed)
    phase = (np.arange(LENGTH) + rng.integers(PHASES, size=(SIZE, 1))) % PHASES
    level, memory = np.repeat(rng.normal(size=(SIZE, 1)), LENGTH, 1), rng.normal(size=(SIZE, LENGTH))
    for j in range(1, LENGTH):
        memory[:, j] = 0.8 * memory[:, j - 1] + 0.6 * memory[:, j]
    parts = [np.sqrt(2) * np.sin(2 * np.pi * phase / PHASES), level, memory, rng.normal(size=level.shape)]
    values = np.tensordot(np.sqrt([clock, drift, sticky, 1 - clock - drift - sticky]), parts, 1)
    slow = level + 5 * np.cos(2 * np.pi * phase / PHASES)  # like the energy, it follows the phase too
    return lambda: [
        DrivenPiece(values.ravel(), np.repeat(np.arange(SIZE), LENGTH), phase.ravel(), slow.ravel())
    ]


@pytest.mark.parametrize("shares", [(0.3, 0.1, 0.4), (0.5, 0, 0), (0, 0, 0.5)])
def test_each_part_has_its_closed_form(shares):
    t = np.arange(1, TAU)
    covariances = [np.cos(2 * np.pi * t / PHASES), 1, 0.8**t]
    exact = [2 * share * np.sum((1 - t / TAU) * c) for share, c in zip(shares, covariances, strict=True)]
    rng, taus = np.random.default_rng(0), np.array([1, TAU])
    rows = split_c_s(Expectation(signal(1, *shares)), signal(2, *shares), SIZE, taus, 20, rng)
    found = {part: value for part, tau, value, _, _ in rows if tau == TAU}
    assert [found["clock"], found["drift"], found["stickiness"]] == pytest.approx(exact, rel=0.08, abs=0.1)
    assert found.pop("whole") == pytest.approx(sum(found.values()))
