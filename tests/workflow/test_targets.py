import re
from pathlib import Path

import pandas as pd
import pytest

import hillseq

pytestmark = pytest.mark.workflow


def test_every_figure_comes_with_its_numbers(tiny):
    figures = tiny.root / "results/tiny/figures"
    for number in range(1, 14):
        assert {file.suffix for file in figures.glob(f"fig{number:02}_*")} == {".pdf", ".png", ".csv"}
    kepler = pd.read_csv(figures / "fig12_cycle.csv").query("series == 2")
    assert (kepler.y / kepler.x).to_numpy() == pytest.approx(0.96**-0.75, rel=1e-6)  # K = g_ε R


def test_the_report_is_self_contained(tiny):
    tiny.snakemake("page", "--force")
    page = (tiny.root / "results/tiny/report.html").read_text()
    assert page.count('src="data:image/png') == page.count("src=") == 17 + 1  # and the opening picture
    links = re.findall(r'href="(.*?)"', page)
    assert len(links) > 17
    assert {link.removeprefix("#") for link in links} == set(re.findall(r' id="(.*?)"', page))
    tiny.snakemake("--report", "results/snakemake.html")
    assert "Asymmetric driving encloses an area;" in (tiny.root / "results/snakemake.html").read_text()


def test_beyond_adds_a_section_that_stays_and_verify_names_what_moved(moved):
    results = moved.root / "results/tiny"
    assert not {"beyond", "measure_models", "slow_billiard", "reconstruction_search"} & moved.planned(
        "--forceall"
    )
    assert not {"simulate_slowed_0_cloud", "simulate_slower_0", "reconstruction_variations"} & moved.planned(
        "article"
    )
    moved.snakemake("beyond")
    transfer = pd.read_csv(results / "tables/transfer.csv")
    assert ",".join(transfer).startswith("energy,tau,measured,predicted")
    assert list(transfer.energy.unique()) == [-22.2, -24]
    assert list(transfer.query("tau == 10").eval("predicted / fitted_half")) == pytest.approx(
        [1, 1], abs=0.15
    )
    table = pd.read_csv(results / "tables/model_comparison.csv")
    assert ",".join(table) == "case,model,tau,c_s,low,high"
    assert set(table.query("tau == 100").model) == {"measured", "bins", "minimal", "memory"}
    page = (results / "report.html").read_text()
    _, section = page.split("Beyond the paper: our own results")
    assert section.count('src="data:image/png') == 10
    assert "Nothing to be done" in moved.snakemake("all", "beyond")
    moved.snakemake("page", "--force")
    assert (results / "report.html").read_text() == page
    assert "measure_reversal" in moved.planned("--config", "loop_eps2=0.05")  # it is never left stale

    assert "The article is " in moved.snakemake("publish")  # it asks for that and `reconstruction` too
    assert (results / "published/article.pdf").read_bytes().startswith(b"%PDF")
    output = moved.snakemake("article", "--config", "article={draft: false}", check=False)
    assert "the article no longer holds:" in output  # so few orbits cannot support it
    scores = pd.read_csv(results / "published/reconstruction.csv")
    assert ",".join(scores).startswith("case,sampling,areas,pulse,cycles,within")
    assert len(scores) == (1 + 2 * 2) * 2 * (2 + 1)  # readings, kinds of pulse, and lengths in tiny.yaml
    assert scores.within.between(0, 11).all()
    _, section = (results / "report.html").read_text().split("The search for a fixed-step sampling</h2>")
    assert section.count('src="data:image/png') == 2 + 10
    assert "with those of beyond, match the published snapshot" in moved.snakemake("verify")
    table = pd.read_csv(snapshot := results / "published/appendix_d.csv")
    table.loc[0, ["value", "low", "high"]] += 5
    table.to_csv(snapshot, index=False)
    (results / "published/slow_limit.csv").unlink()
    output = moved.snakemake("verify", check=False)
    assert "appendix_d.csv: frozen_0 red P_s: value 5." in output
    assert "slow_limit.csv: not in" in output

    (results / "tables/beyond.csv").unlink()
    moved.snakemake()
    assert "Beyond the paper" not in (results / "report.html").read_text()


def test_the_scans_that_left_beyond_are_still_a_target(moved):
    moved.snakemake("beyond_dissipation")
    tables = moved.root / "results/tiny/tables"
    assert set(pd.read_csv(tables / "slow_driving.csv").rate) == {1, 0.5}
    assert "hill_first_cycle" in set(pd.read_csv(tables / "dissipation.csv").case)


def test_the_bins_of_neither_case_are_a_markov_chain(results):
    """The paper's central point, by a test that it did not make."""
    table = pd.read_csv(results / "tables/chapman_kolmogorov.csv").query(
        "start == end == 'red' and lag == 10"
    )
    assert list(table.case) == ["frozen_0", "kepler"]
    assert (table.deviation > table.threshold).all()


@pytest.fixture(scope="module")
def sweep(tiny):
    tiny.snakemake("sweep")
    return pd.read_csv(tiny.root / "results/tiny/tables/sweep.csv").set_index("energy")


@pytest.mark.xdist_group("sweep")
def test_the_sweep_measures_what_it_can_and_says_why_not(sweep):
    assert "open at L2" in sweep.note[-6.66]
    assert "no chaotic sea" in sweep.note[-111]
    assert (sweep.loc[-22.2].query("quantity == 'S'").value >= 1).sum() == 2


@pytest.mark.xdist_group("sweep")
def test_a_point_of_the_sweep_has_the_stickiness_of_its_own_cloud_which_allows_the_reference(sweep):
    found = sweep.loc[-22.2].query("quantity == 'S'").set_index("region")
    pulses = hillseq.simulate(hillseq.System(), size=16, cycles=10, transient=20)  # as in tiny.yaml
    own = {row.region: row for row in hillseq.fit(pulses).estimates if row.quantity == "S"}
    reference = pd.read_csv(Path(__file__).parents[1] / "data/statistics.csv")
    rows = reference.query("case == 'kepler' and pulse == 'area' and quantity == 'S'")
    assert set(rows.region) == {"red", "blue"}
    for row in rows.itertuples():
        ours = own[row.region]
        assert list(found.loc[row.region, ["value", "low", "high"]]) == pytest.approx(
            [ours.value, ours.low, ours.high], rel=1e-5
        )
        assert abs(ours.value - row.value) < 4 * ours.error


def test_the_article_needs_verdicts(tiny):
    for change in ("energy=-24", "protocol={sampling: 0.01}"):
        assert "article: it rests on verdicts" in tiny.snakemake(
            "article", "-n", "--config", change, check=False
        )


def test_a_snapshot_of_other_results_does_not_need_the_articles_text_to_hold(tiny):
    assert "article" not in tiny.planned("publish", "--config", "article={draft: false}")


def test_readers_see_no_keys(tiny):
    results = tiny.root / "results/tiny"
    page = re.sub(
        r"<(style|pre|code)>.*?</\1>|<[^>]*>", " ", (results / "report.html").read_text(), flags=re.S
    )
    for text in (page, (results / "tables/appendix_d.tex").read_text()):
        assert re.findall(r"\w+_[a-z0-9]{2,}|frozen_0|\bkepler\b", text) == []


def test_another_system_is_checked_for_its_start(moved):
    assert "starts" not in moved.planned("--forceall")
    assert "starts" in moved.planned("--config", "energy=-24")
    large_cloud = "cloud={size: 2048, transient: 200}", "shards={cycles: 500000}"
    output = moved.snakemake("starts", "--config", "energy=-24", "start={x0: -0.2}", *large_cloud)
    assert "The driven statistics depend on where in the sea the cloud starts" in output
    assert "red P_s runs from" in output


def test_the_slow_limit_is_predicted_at_the_configured_energy(tiny):
    plan = tiny.snakemake("capture_theory", "--dry-run", "--printshellcmds", "--config", "energy=-24")
    assert re.search(r"capture_theory\.py'? .*--energy=-24", plan)
