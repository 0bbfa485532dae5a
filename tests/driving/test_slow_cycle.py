"""The slow limit of one freedom, against quadrature, closed forms and slowly driven orbits."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import hillseq
from hillseq import Hamiltonian, InputError

ROOT = Path(__file__).parents[2]
EXACT = pd.read_csv(ROOT / "tests/data/double_well.csv").query("rate == 0")
MOMENTS = ["mean_gain", "mean_square_gain"]
WELL = "p^2/2 + q^4/4 - (2 - cos(theta))*q^2/2 + (0.2 + 0.25*sin(theta)*(1 - cos(theta)))*q"
THREE = "u^2 + v^2 + w^2 + x^2 + y^2 + (2 + cos(theta))*z^2"


@pytest.fixture(scope="module")
def limit():
    return hillseq.slow_limit(Hamiltonian.from_file(ROOT / "configs/systems/double_well.yaml"), energy=0.6)


def test_the_double_well_has_the_branches_of_a_separate_quadrature(limit):
    assert limit.table[MOMENTS].to_numpy() == pytest.approx(EXACT[MOMENTS].to_numpy(), rel=0.01)
    for row in EXACT.itertuples():
        exact = sorted([float(own) for own in branch.split("@")[::-1]] for branch in row.branches.split())
        ours = limit.details["distribution"].query("direction == @row.direction")[["gain", "probability"]]
        assert ours.to_numpy() == pytest.approx(np.array(exact), rel=0.01)
    assert not limit.remarks


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        (
            WELL.replace("p^2", "(p - q^2/2 - 0.3*q)^2"),
            1,
        ),  # a canonical shear, after which H is not separable
        ("1e-20*(" + WELL.replace("q", "(q/1e-9)").replace("p", "(p/3e-24)") + ")", 1e-20),
        (f"-({WELL})", -1),
    ],
)
def test_other_variables_other_units_and_the_other_sign_give_the_same_limit(formula, unit):
    found = hillseq.slow_limit(Hamiltonian("q", "p", formula, section="p"), 0.6 * unit).table
    assert found[MOMENTS].to_numpy() / [unit, unit**2] == pytest.approx(EXACT[MOMENTS].to_numpy(), rel=0.02)


@pytest.mark.parametrize(
    "formula", ["(p^2 + (2 + sin(theta))*q^2)/2", "p^2/2 + q^4/4 - (0.3 - 1.5*cos(theta))*q^2/2"]
)
def test_no_separatrix_or_two_equal_wells_give_no_change(formula):
    found = hillseq.slow_limit(Hamiltonian("q", "p", formula, section="p"), 0.3)
    assert found.details["distribution"][["gain", "probability"]].values.tolist() == [[0, 1], [0, 1]]


@pytest.mark.parametrize(
    ("formula", "energy"),
    [
        ("(p - 0.5*sin(theta))^2/2 - (1 + 0.7*cos(theta + 1))*cos(q)", 1.0),
        ("-1.5*p^2 - sqrt(1 - p^2)*cos(q) + 2*cos(theta)*p", -3.2),
    ],
    ids=["swept pendulum", "Bose-Hubbard dimer"],
)
def test_slowly_driven_orbits_meet_the_limit_on_average_over_nearby_rates(formula, energy):
    system = Hamiltonian("q", "p", formula, section="sin(q)")
    rates = np.random.default_rng(0).uniform(1 / 400, 1 / 200, 32)
    scan = hillseq.rate_scan(system, hillseq.sample(system, 16, energy=energy), rates, tolerance=1e-8)
    driven = scan.table.groupby("direction")[MOMENTS]
    predicted = hillseq.slow_limit(system, energy).table.set_index("direction")[MOMENTS]
    assert (abs(predicted - driven.mean()) < 3 * driven.sem() + 0.02 * abs(predicted)).all(axis=None)
    assert (driven.sem() < 0.15 * abs(predicted)).all(axis=None)


def test_the_limit_is_drawn_alone_and_on_a_rate_scan(limit):
    assert len(limit.plot().axes[0].lines) == 2
    system = Hamiltonian.from_file(ROOT / "configs/systems/double_well.yaml")
    scan = hillseq.rate_scan(system, hillseq.sample(system, 16, energy=0.6), [0.5, 0.1])
    lines = [line for line in scan.plot(limit=limit).axes[0].lines if "slow limit" in line.get_label()]
    assert [line.get_ydata()[0] for line in lines] == limit.table.mean_square_gain.tolist()


@pytest.mark.parametrize(
    ("system", "energy", "cause"),
    [
        (Hamiltonian("x y z", "u v w", THREE, section="x"), 1, "only for one or two degrees of freedom"),
        (Hamiltonian("q", "p", "p^2 + q^2", section="p"), 1, "not driven"),
        (Hamiltonian("q", "p", WELL, section="p"), -5, "was not found"),
        (
            Hamiltonian("q", "p", "p^2/2 + (1 + 0.95*cos(theta))*(1 - exp(-q))^2", section="p"),
            1.8,
            "stay bound",
        ),
    ],
)
def test_what_has_no_prediction_is_refused(system, energy, cause):
    with pytest.raises(InputError, match=cause):
        hillseq.slow_limit(system, energy)
