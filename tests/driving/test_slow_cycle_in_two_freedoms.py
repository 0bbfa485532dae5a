"""The slow limit of two freedoms where it is known. `benchmarks/slow_limit.py` has the full resolution."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import hillseq
from hillseq import Hamiltonian, InputError
from hillseq.driving._prediction import _later_cycles

EXACT = pd.read_csv(Path(__file__).parents[1] / "data/double_well.csv").query("rate == 0")
WELL = "p^2/2 + q^4/4 - (2 - cos(theta))*q^2/2 + (0.2 + 0.25*sin(theta)*(1 - cos(theta)))*q"
INTEGRABLE = Hamiltonian(
    "q y", "p py", "(p^2 + py^2 + y^2)/2 + (1 + 0.3*sin(theta))*q^4/4 + y^4/4", section="y"
)


def test_starts_on_one_torus_of_a_well_beside_an_oscillator_branch_as_the_well_alone_does_in_any_units():
    well = WELL.replace("q", "(q/1e-9)").replace("p", "(p/3e-24)")
    system = Hamiltonian("q y", "p py", f"1e-20*({well} + (py/3e-15)^2/2 + (y/1e-18)^2)", section="y")
    alone = hillseq.sample(Hamiltonian("q", "p", WELL, section="p"), 16, energy=0.6)
    starts = pd.DataFrame({"q": 1e-9 * alone.q, "y": 0.5e-18, "p": 3e-24 * alone.p, "py": 0.0})
    limit = hillseq.slow_limit(system, starts=starts, resolution=48)
    assert limit.attrs["energy"] == pytest.approx(0.85e-20, rel=1e-6, abs=0)
    low, high = (1e40 * limit.table[f"mean_square_gain_{edge}"].to_numpy() for edge in ("low", "high"))
    assert ((low > 0) & (low < EXACT.mean_square_gain) & (high > EXACT.mean_square_gain) & (high < 1.5)).all()
    assert "can be far off" in limit.remarks[-1]
    assert limit.details["distribution"].groupby("direction").probability.sum().tolist() == pytest.approx(
        [1, 1]
    )
    assert limit.plot().axes[0].get_yscale() == "log"


def test_an_integrable_system_without_separatrices_does_not_spread_and_gets_no_line():
    limit = hillseq.slow_limit(INTEGRABLE, 1, resolution=32)
    assert (limit.table.mean_square_gain < 0.002).all()
    assert sum("cannot be told from 0" in remark for remark in limit.remarks) == 2
    scan = hillseq.rate_scan(INTEGRABLE, hillseq.sample(INTEGRABLE, 16, energy=1), [0.5, 0.1])
    assert not any("slow limit" in line.get_label() for line in scan.plot(limit=limit).axes[0].lines)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "give the energy"),
        ({"starts": [[0, 0, 1, 1], [0, 0, 1, 1.1]]}, "must share the energy"),
        ({"starts": [[0, 0, 1, 1]], "energy": 2}, "must share the energy 2"),
        ({"starts": np.zeros((0, 4))}, "no starts"),
        ({"energy": 1, "duration": 0}, "duration must be positive"),
        ({"energy": 1, "resolution": 16}, "from 32 to 512"),
        ({"energy": -1}, "was not found"),
    ],
)
def test_bad_arguments_are_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        hillseq.slow_limit(INTEGRABLE, **arguments)


def test_later_cycles_are_measured_as_a_rate_scan_does():
    """Each gain is ξ(n) - ξ(n - 1)/2, so the variance grows by 1/4, and neighbours correlate by -2/5."""
    noise = np.random.default_rng(0).normal(size=(9, 100_000))
    walk = np.cumsum(noise[1:] - noise[:-1] / 2, axis=0)
    found = _later_cycles([walk, 2 * walk], noise=0)
    assert [found["growth_per_cycle"], found["cycle_correlation"]] == pytest.approx([0.25, -0.4], abs=0.01)
    assert found["growth_per_cycle_high"] == pytest.approx(4 * found["growth_per_cycle"])
