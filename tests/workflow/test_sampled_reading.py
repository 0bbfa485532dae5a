"""The paper's fitted values under the chosen sampled reading, and the workflow under such a reading."""

from pathlib import Path

import pandas as pd
import pytest

from hillseq.configuration._papers_setup import PULSES
from hillseq.configuration.files import layered, read_config
from hillseq.configuration.model import parse
from hillseq.replication._appendix_d import KEY
from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.publishing._report import render, scores
from hillseq.replication.verdicts import accepted_range
from hillseq.store.tables import read_table

pytestmark = pytest.mark.workflow
ROOT = Path(__file__).parents[2]
CONFIG = parse(layered(read_config(ROOT / "config.yaml")))
NOT_RECOVERED = {  # with the quartiles of 60 other draws, those of the `reconstruction` target
    ("frozen_0", "red", "R_s"): (0.002, 0.028),
    ("frozen_0", "", "c_s_measured"): (16.0, 26.0),
    ("kepler", "blue", "R_s"): (0.014, 0.036),
    ("kepler", "blue", "Q_s"): (0.47, 0.6),
}


@pytest.fixture(scope="module")
def sampled(results):
    table = pd.read_csv(results / "tables/sampled.csv").fillna({"region": ""})
    return table.set_index(KEY)


@pytest.mark.parametrize("key", APPENDIX_D, ids=" ".join)
def test_a_fitted_value_as_the_median_of_fresh_draws(results, sampled, key):
    case, _, quantity = key
    draws, made = read_table(results / f"data/draws/fresh_{case}.parquet", "draws")
    values = pd.DataFrame(draws).set_index(["name", *KEY]).sort_index().value["chosen", *key]
    assert (len(values), made["pulses"]) == (30, PULSES)
    assert sampled.value[key] == pytest.approx(values.median(), rel=1e-5)
    least, most = NOT_RECOVERED.get(key, accepted_range(quantity, APPENDIX_D[key]))
    assert least <= values.median() <= most
    assert sampled.recovered[key] == (key not in NOT_RECOVERED)


def test_a_typical_draw_has_at_least_14_values_and_the_rest_are_reported(results, sampled):
    assert sampled.case_within.groupby("case").first().sum() >= 14
    context = scores(results / "tables", results / "tables/sampled.csv")
    board = render(ROOT / "report/scoreboard.md", chosen=CONFIG.reconstruction, **context)
    assert board.count("| not explained |") == len(NOT_RECOVERED)
    assert "fitted to the paper after a wide search" in board


def test_the_config_and_the_overlay_hold_the_reading_that_won_the_published_search():
    winner, chosen = (
        pd.read_csv(ROOT / "results/published/reconstruction_ranking.csv").iloc[0],
        CONFIG.reconstruction,
    )
    for name in ("sampling", "areas", "pulse", "frozen_cycles", "driven_cycles"):
        assert winner[name] == getattr(chosen, name)
    overlay = parse(layered(*map(read_config, [ROOT / "config.yaml", ROOT / "configs/sampled.yaml"])))
    for name in ("sampling", "areas", "pulse"):
        assert getattr(overlay.protocol, name) == getattr(chosen, name)
    assert [overlay.sea.cycles, overlay.cloud.cycles] == pytest.approx(
        [chosen.frozen_cycles, chosen.driven_cycles]
    )
    assert overlay.sea.transient == overlay.cloud.transient == chosen.transient


def test_a_sampled_reading_reaches_the_pulses_and_gives_no_verdict(moved):
    moved.snakemake("appendix_d", "--config", "protocol={sampling: 0.01, areas: summed}")
    results = moved.root / "results/tiny"
    steps = read_table(results / "data/kepler.pulses.parquet", "pulses")[0]["T"] / 0.01
    assert steps == pytest.approx(steps.round())
    table = pd.read_csv(results / "tables/appendix_d.csv")
    assert table.verdict.isna().all()
    assert table.paper.notna().all()
    assert {"yes", "no"} <= set(table.meets)


def test_another_system_has_no_table_to_explain(tiny):
    assert "draws" not in tiny.planned("--config", "energy=-24")
    output = tiny.snakemake("reconstruction", "-n", "--config", "energy=-24", check=False)
    assert "config error: reconstruction: it explains the paper's table" in output
