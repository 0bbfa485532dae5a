import numpy as np
import pytest

from hillseq.models.billiard import simulate
from hillseq.models.dissipation import heat, senses_by_cycle, shell_heat, slow_limit, two_senses, until_escape
from hillseq.sequences.resampling import whole_band

RATES = np.array([16, 8, 4, 2, 1]) / 1000


def test_diffusion_that_keeps_a_density_of_states_obeys_the_relation():
    """If that density is exp(βE), steps of variance s² have the mean β s²/2."""
    rng = np.random.default_rng(0)
    before = rng.normal(size=200_000)
    after = before + rng.normal(4 * 0.5 * 0.25 / 2, np.sqrt(4 * 0.25), len(before))
    after[:100] = np.nan
    found = heat(before, after, 4, 0.5, 50, rng)
    assert found["variance_growth"][0] == pytest.approx(0.25, rel=0.02)
    assert found["ratio"][0] == pytest.approx(1, abs=0.04)


def test_the_slow_billiard_cycle_has_its_exact_moments():
    """A third of the particles end with 2/3 of their energy, and the rest with 4/3."""
    after = simulate("cycle", 4000, 1, 2e-4, seed=0)[-1]
    found = heat(np.ones(4000), after, 1, 1, 50, np.random.default_rng(0))
    assert found["gain"][0] == pytest.approx(1 / 9, abs=0.02)
    assert found["variance_growth"][0] == pytest.approx(8 / 81, rel=0.1)


def test_kubo_scaling_is_told_from_a_plateau():
    kubo, plateau = (slow_limit(RATES, gains, np.full(5, 1e-4)) for gains in (3 * RATES, 0.1 + RATES / 100))
    assert [kubo["limit"][0], kubo["exponent"][0]] == pytest.approx([0, 1], abs=1e-6)
    assert [plateau["limit"][0], plateau["exponent"][0]] == pytest.approx([0.1, 0], abs=1e-3)


def test_the_slow_limits_interval_covers_the_truth():
    rng, errors = np.random.default_rng(0), np.full(5, 0.002)
    found = np.array(
        [slow_limit(RATES, rng.normal(0.05 + 3 * RATES, errors), errors)["limit"] for _ in range(200)]
    )
    assert 0.92 < np.mean((found[:, 1] < 0.05) & (found[:, 2] > 0.05)) < 1


def test_the_billiards_two_senses_differ_as_they_must():
    """Exact first-cycle factors: (2/3, 4/3, 4/3) one way and (3/2, 3/4) the other, so α is 10/9 and 9/8."""
    rng = np.random.default_rng(0)
    ends = np.column_stack([rng.choice(f, 100_000) for f in ([2 / 3, 4 / 3, 4 / 3], [3 / 2, 3 / 4])])
    found = two_senses(np.ones(len(ends)), ends, 1, 50, rng)
    assert found["gain difference"][0] == pytest.approx(10 / 9 - 9 / 8, abs=0.005)
    assert found["gain difference"][2] < 0
    assert found["variance_growth difference"][0] == pytest.approx(8 / 81 - 9 / 64, abs=0.002)
    assert found["S_E difference"][0] == pytest.approx(2 / 3 - 3 / 4)


def test_the_shell_relation_holds_for_the_billiards_modulation_and_the_papers_is_out_by_three_halves():
    """Var(E) grows as E^(3/2) at one piston speed, so the shell's β is 3/2 of 1/E."""
    energies, speed = np.array([1, 0.25, 4]), 0.004
    changes = [
        E * (simulate("modulation", 30_000, 1, speed / E**0.5, seed=0, slices=1)[-1] - 1) for E in energies
    ]
    found = shell_heat(changes, energies, np.ones(3), 50, np.random.default_rng(0))
    assert found["shell_beta"][0] == pytest.approx(1.5, abs=0.05)
    assert found["shell_ratio"][1] < 1 < found["shell_ratio"][2]
    assert heat(np.ones(30_000), 1 + changes[0], 1, 1, 50, np.random.default_rng(0))["ratio"][1] > 1.2


@pytest.mark.parametrize("push", [0, 0.01])
def test_the_shell_relation_at_negative_energies_and_its_failure_under_a_push(push):
    """With A = |E|^-2 and Var = |E|^-1/100, the mean step is 3/(200 E²)."""
    rng, energies = np.random.default_rng(0), np.array([-1, -1.1, -0.9])
    changes = [rng.normal(0.015 / E**2 + push, 0.1 / abs(E) ** 0.5, 100_000) for E in energies]
    found = shell_heat(changes, energies, energies**-2, 20, rng)
    assert (abs(found["shell_ratio"][0] - 1) < 0.1) == (push == 0)


def test_an_escaped_orbit_keeps_its_last_energy():
    assert until_escape(np.array([[1, 2, np.nan, np.nan], [1, 0, 3, 4]])).tolist() == [
        [1, 2, 2, 2],
        [1, 0, 3, 4],
    ]


def test_a_band_holds_everywhere_at_once_where_pointwise_intervals_do_not():
    """A random walk of ten steps, with the config's 400 resamples."""
    rng = np.random.default_rng(0)
    curves = rng.normal(size=(1000, 10)).cumsum(axis=1)
    bands = [whole_band(curve, curve + rng.normal(size=(400, 10)).cumsum(axis=1)) for curve in curves]
    assert 0.93 < np.mean([(low * high < 0).all() for low, high in bands]) < 0.97
    assert np.mean((abs(curves) < 1.96 * np.arange(1, 11) ** 0.5).all(axis=1)) < 0.85


def test_the_band_of_ten_independent_cycles_is_as_wide_as_sidaks():
    rng = np.random.default_rng(0)
    table = senses_by_cycle(rng.normal(size=(500, 10, 2)), np.ones(10), 400, rng)
    gain = table.query("quantity == 'gain' and sense == 'difference'")
    assert np.mean(gain.band_high - gain.value) == pytest.approx(2.80 * np.sqrt(2 / 500), rel=0.08)


@pytest.mark.xfail(
    strict=True, reason="it covers 0.82 here: with 100 trajectories and resamples it is too narrow"
)
def test_the_band_holds_over_all_cycles_of_a_small_cloud():
    rng, covered = np.random.default_rng(0), []
    for _ in range(60):
        table = senses_by_cycle(rng.normal(size=(100, 10, 2)), np.arange(1, 11), 100, rng)
        gain = table.query("quantity == 'gain' and sense == 'difference'")
        covered.append([(gain.low * gain.high < 0).all(), (gain.band_low * gain.band_high < 0).all()])
    pointwise, band = np.mean(covered, axis=0)
    assert pointwise < 0.75  # 0.95¹⁰ is 0.6
    assert band > 0.85
