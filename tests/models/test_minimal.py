import numpy as np
import pytest

from hillseq.estimators._analysis import analyse
from hillseq.models.minimal import MinimalModel, StickyRegion, fit_region
from hillseq.replication.paper import APPENDIX_D

RED, BLUE = StickyRegion(0.3, 0.15, 0.2), StickyRegion(0.2, 0.05, 0.4)
TWO = MinimalModel((RED, BLUE), (1.0, -0.7))


def sampled(trajectories, length, seed):
    """Pulses from the chain, with a little noise so that they can be binned."""
    rng = np.random.default_rng(seed)
    values = TWO.signal[TWO.sample(trajectories, length, rng)].ravel()
    return values + 1e-6 * rng.normal(size=len(values)), np.arange(len(values)) // length


@pytest.mark.parametrize("model", [MinimalModel((RED,), (1.0,)), TWO])
def test_closed_forms_follow_from_the_matrix(model):
    P, start = model.matrix, model.occupation[1:3] / model.P_0
    assert P @ model.occupation == pytest.approx(model.occupation)
    assert np.linalg.solve(np.eye(2) - P[1:3, 1:3], start).sum() == pytest.approx(RED.S)
    assert RED.survival(6) == pytest.approx(
        [(np.linalg.matrix_power(P[1:3, 1:3], n) @ start).sum() for n in range(6)]
    )
    first, before, last = model.variance(np.array([1, 999, 1000]))
    assert (last - before) / first == pytest.approx(model.c_s)


def test_one_region_gives_the_papers_correlation_factor():
    assert MinimalModel((RED,), (2.0,)).c_s == pytest.approx(2 * RED.S * (1 - 0.1) - 1)


@pytest.mark.parametrize("case", ["frozen_0", "kepler"])
@pytest.mark.parametrize("region", ["red", "blue"])
def test_the_papers_table_satisfies_its_own_formula(case, region):
    P_s, R_s, Q_s, S = (APPENDIX_D[case, region, name] for name in ("P_s", "R_s", "Q_s", "S"))
    assert abs(StickyRegion(P_s, R_s, Q_s).S - S) < 0.011


def test_known_parameters_are_recovered():
    analysis = analyse(*sampled(400, 5000, 0), resamples=2)
    for fitted, true in zip(analysis.model.regions, TWO.regions, strict=True):
        assert fitted.P_s == pytest.approx(true.P_s, abs=0.01)
        assert (fitted.R_s, fitted.Q_s) == pytest.approx((true.R_s, true.Q_s), rel=0.15)
    assert analysis.curves["measured"] == pytest.approx(TWO.variance(analysis.curves["tau"]), rel=0.1)


def test_a_sequence_less_sticky_than_a_coin_has_no_trap():
    region = fit_region(np.array([0, 60, 20, 0, 0]))
    assert (region.P_s, region.R_s) == (0.2, 0)
    assert np.isnan(region.Q_s)


def test_intervals_cover_the_true_values():
    """Of 40 true 95% intervals, fewer than 32 cover in about one case in 8,000."""
    first, last = TWO.variance(np.array([1, 20]))
    truth = {("red", name): getattr(RED, name) for name in ("P_s", "R_s", "Q_s", "S")}
    truth |= {("", "c_s_measured"): last / 20 / first}
    covered = dict.fromkeys(truth, 0)
    for seed in range(40):
        for row in analyse(*sampled(40, 1500, seed), tau=20, resamples=100, seed=seed).estimates:
            if row[:2] in truth:
                covered[row[:2]] += row.low <= truth[row[:2]] <= row.high
    assert min(covered.values()) >= 32, covered
