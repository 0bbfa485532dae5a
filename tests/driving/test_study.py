"""The whole study: its sentences on systems with and without each effect, and its command."""

import html
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import hillseq
from hillseq.driving import Engine, Study, plan_study, read_study, write_plan
from hillseq.ensemble import Ensemble

SYSTEMS = Path(__file__).parents[2] / "configs/systems"


def answers(study):
    return study.table.set_index("question").answer


def test_the_command_finds_the_coupled_wells_plateau_and_keeps_a_name_as_text(tmp_path):
    (file := tmp_path / "<b>well&.yaml").write_text((SYSTEMS / "coupled_well.yaml").read_text())
    (out := tmp_path / "out").mkdir()
    (out / "rate_scan_excess.csv").write_text("of an earlier study")
    (out / "notes.csv").write_text("the user's")
    command = ["hillseq", "study", file, "--energy", "0.4", "--output", out, "--precision", "0.25"]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    findings, page = pd.read_csv(out / "findings.csv", index_col=0), (out / "report.html").read_text("utf-8")
    assert 55 < int(findings.answer["chaotic"].rstrip("%")) < 80
    assert findings.answer[["linear response", "plateau"]].tolist() == ["no", "yes"]
    assert all(sentence in printed and sentence in html.unescape(page) for sentence in findings.sentence)
    assert "&lt;b&gt;well&amp;.yaml" in page and "<b>well" not in page
    assert page.count("data:image/png") == len(list(out.glob("*.pdf"))) == 6
    assert (out / "notes.csv").exists() and not (out / "rate_scan_excess.csv").exists()
    assert set(pd.read_csv(out / "pulses.csv").case) == {"driven", "frozen at θ = 0"}


def test_an_integrable_system_with_one_parameter_has_none_of_the_effects():
    energy = "(px^2 + py^2)/2 + (1 + 0.3*sin(theta))*x^4/4 + y^2/2 + y^4/4"
    study = hillseq.study(hillseq.Hamiltonian("x y", "px py", energy, section="y"), 1)
    found = answers(study)
    assert found["chaotic"] == "0%"
    assert found[["sticky", "linear response", "plateau", "direction"]].tolist() == ["no"] * 4
    assert all("regular" in lines[0] for lines in study["pulses"].summaries.values())
    assert not study["transport"].converged


def test_the_double_well_has_a_direction_that_few_orbits_do_not_show(example):
    """Its exact ⟨ΔE²⟩ is 0.517 forward and 0.544 reversed."""
    system, found = example("double_well"), {}
    for size in (16, 8192):
        scan = hillseq.rate_scan(system, hillseq.sample(system, size, energy=0.6), [1 / 16, 1 / 32, 1 / 64])
        attrs = {
            "chaotic_fraction": 0,
            "chaotic_fraction_low": 0,
            "chaotic_fraction_high": 0,
            "ended_early": 0,
        }
        attrs |= {"size": size, "filled": "", "driven": True, "has_sea": False}
        found[size] = answers(Study(attrs, {"rate_scan": scan}, {}))
    assert found[16]["direction"] == "not resolved"
    assert found[8192][["plateau", "direction"]].tolist() == ["yes", "yes"]


@pytest.mark.parametrize(("K", "sticky"), [(10, "no"), (1.5, "yes")])
def test_a_map_gets_the_parts_that_need_no_energy(K, sticky):
    study = hillseq.study(hillseq.Map.from_file(SYSTEMS / "standard_map.yaml").replace(K=K), precision=0.15)
    assert answers(study)[["sticky", "plateau"]].tolist() == [sticky, "not measured"]
    assert list(study.parts) == ["spreading", "pulses"]
    with pytest.raises(hillseq.InputError, match="no rate_scan: a map has no energy"):
        study["rate_scan"]


def test_pulses_that_cluster_without_any_island_are_sticky_only_briefly():
    """The signal is a running mean of a mixing map's variable."""
    step = {"p": "mod(p + 7.3*x, 1)", "x": "mod(x + 5.9*p, 1)", "mean": "(mean + x)/2"}
    system = hillseq.Map("x p mean", step, "mean")
    study = hillseq.study(system, bounds=dict.fromkeys(system.variables, (0, 1)), precision=0.3)
    assert answers(study)["sticky"] == "briefly"


def test_a_narrow_cloud_gets_the_time_scale_and_the_chaos_of_its_sea():
    energy = "(px^2 + py^2 + x^2 + y^2)/2 + x^2*y - y^3/3"
    system = hillseq.Hamiltonian("x y", "px py", energy, section="x")
    cloud = hillseq.sample(system, 32, state=[0.01, -0.15, 0.46, 0.1]) * np.linspace(1, 1.001, 32)[:, None]
    study = hillseq.study(system, starts=cloud)
    assert 0.5 < study.attrs["time_scale"] < 2 and study.attrs["chaotic_fraction"] > 0.8
    assert "not driven" in study.left_out["rate_scan"] and "signal is constant" in study.left_out["pulses"]
    assert "do not share one energy" in study.left_out["landscape_energy"]


@pytest.mark.filterwarnings("ignore:the bounds")
def test_on_an_open_surface_escapes_are_said_and_nothing_is_concluded(example, tmp_path):
    system = example("henon_heiles")
    with pytest.raises(hillseq.InputError, match=r"unbounded.*give bounds"):
        hillseq.study(system, 0.2)
    study = hillseq.study(system, 0.2, bounds={"x": (-1, 1), "y": (-1, 1)}, precision=0.5)
    assert set(answers(study)) == {"not resolved"}
    assert "unbounded" in study.left_out["transport"]
    assert "escaped; the values are those of the others" in study.write(tmp_path).read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--energy", "0.4", "--precision", "2"], "precision must lie between"),
        (["--energy", "-9"], "is that energy possible"),
        ([], "give an energy"),
        (["--energy", "0.4", "--output", SYSTEMS / "coupled_well.yaml"], "cannot write into"),
    ],
)
def test_the_command_refuses_before_it_writes(tmp_path, options, message):
    command = ["hillseq", "study", SYSTEMS / "coupled_well.yaml", "--output", tmp_path / "out", *options]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 1 and message in result.stderr and not (tmp_path / "out").exists()


def test_a_study_of_one_freedom_draws_its_exact_limit_and_a_stored_plan_keeps_it(example, tmp_path):
    plan = plan_study(Engine(example("double_well")), Ensemble(1, energy=0.6), 0.0, 0.5)
    write_plan(tmp_path / "plan.parquet", plan)
    limit = read_study(tmp_path / "plan.parquet", []).limit
    assert limit.table.mean_square_gain.tolist() == pytest.approx([0.517, 0.544], rel=0.01)
    study = hillseq.study(example("double_well"), 0.6, precision=0.5)
    pd.testing.assert_frame_equal(study.limit.table, limit.table)
    lines = [line for line in study.plot().axes[0].lines if "slow limit" in line.get_label()]
    assert [line.get_ydata()[0] for line in lines] == limit.table.mean_square_gain.tolist()
    assert f"forward, ⟨ΔE²⟩ = {lines[0].get_ydata()[0]:.3g}" in study.write(tmp_path).read_text("utf-8")
    assert len(pd.read_csv(tmp_path / "rate_scan_limit.csv")) == 2


def test_a_slow_limit_that_is_asked_for_and_does_not_apply_is_left_out_with_its_reason(example):
    system = example("double_well")
    starts = Ensemble(starts=hillseq.sample(system, 32, energy=0.6))
    assert "slow_limit" not in plan_study(Engine(system), starts, 0.0, 0.5).left_out
    plan = plan_study(Engine(system), starts, 0.0, 0.5, slow_limit=True)
    assert plan.limit is None and "the start is a whole surface" in plan.left_out["slow_limit"]
