import os
import re
import subprocess
from contextlib import contextmanager

import pandas as pd
import pytest

pytestmark = pytest.mark.workflow


def planned(project, *arguments):
    return set(re.findall(r"^(?:local)?rule (\w+):", project.snakemake(*arguments, "--dry-run"), re.M)) - {
        "all"
    }


@contextmanager
def edited(path, old, new):
    text, stat = path.read_text(), path.stat()
    assert old in text
    path.write_text(text.replace(old, new))
    try:
        yield
    finally:
        path.write_text(text)
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))


def test_every_figure_comes_with_its_numbers(tiny):
    figures = tiny.root / "results/tiny/figures"
    for number in range(1, 14):
        assert {file.suffix for file in figures.glob(f"fig{number:02}_*")} == {".pdf", ".png", ".csv"}
    kepler = pd.read_csv(figures / "fig12_cycle.csv").query("series == 2")
    assert (kepler.y / kepler.x).to_numpy() == pytest.approx(0.96**-0.75, rel=1e-6)  # K = g_ε R


def test_a_second_run_does_nothing(tiny):
    assert "Nothing to be done" in tiny.snakemake()


def test_a_target_builds_only_what_it_needs(tiny):
    assert planned(tiny, "fig03", "--forceall") == {"fig03", "simulate_kepler", "kernel"}


def test_editing_a_figure_redraws_it_and_simulates_nothing(tiny):
    with edited(tiny.root / "scripts/fig09_survival.py", "6.4, 3.8", "6, 4"):
        assert planned(tiny) == {"fig09", "page"}


def test_editing_the_kernel_reruns_the_orbits_but_not_the_billiard(tiny):
    with edited(tiny.root / "src/hillseq/dynamics/equations.py", "2 * J * db", "J * db"):
        rules = planned(tiny)
    assert {"simulate_kepler", "shard_frozen_0", "landscape", "fig09", "appendix_d"} <= rules
    assert not {"billiard", "fig11", "fig12"} & rules


def test_editing_a_parameter_reruns_what_depends_on_it(tiny):
    with edited(tiny.root / "config.yaml", " eps: 0.2 ", " eps: 0.21 "):
        rules = planned(tiny)
    assert {"simulate_kepler", "fig12"} <= rules
    assert "billiard" not in rules


def test_a_parameter_of_a_split_ensemble_reruns_its_shards_and_no_others(tiny):
    rules = planned(tiny, "--config", "sea={transient: 51}", "sensitivity={tolerance: 1e-14}")
    assert {"shard_frozen_0", "simulate_frozen_0", "kernel"} <= rules
    assert not {"simulate_kepler", "shard_frozen_0_short_transient", "landscape"} & rules


def test_an_edited_kernel_is_not_served_from_the_cache(tiny):
    command = tiny.call() | {"args": ["hillseq", "orbit", "--state=-0.2,0,0,7.2", "--until", "1", "--frozen"]}
    before = subprocess.check_output(**command).splitlines()[-1]
    with edited(tiny.root / "src/hillseq/dynamics/equations.py", "2 * J * db", "J * db"):
        assert subprocess.check_output(**command).splitlines()[-1] != before


def test_a_bad_key_stops_everything_with_one_line(tiny):
    output = tiny.snakemake("--config", "sede=1", check=False)
    assert "config error: sede: unknown key" in output
    assert "Traceback" not in output


def test_rebuilt_files_are_byte_identical(tiny):
    results = tiny.root / "results/tiny"
    files = [*results.glob("figures/*"), *results.glob("tables/*")]
    before = [file.read_bytes() for file in files]
    tiny.snakemake("--forcerun", "simulate_frozen_pi_cloud", "statistics")
    assert [file.name for file, old in zip(files, before, strict=True) if file.read_bytes() != old] == []


def test_the_report_is_self_contained(tiny):
    tiny.snakemake("page", "--force")
    page = (tiny.root / "results/tiny/report.html").read_text()
    assert page.count('src="data:image/png') == page.count("src=") == 16
    assert "href=" not in page
    tiny.snakemake("--report", "results/snakemake.html")
    assert "Asymmetric driving encloses an area;" in (tiny.root / "results/snakemake.html").read_text()


def test_beyond_adds_its_tables_and_a_section_marked_as_ours(tiny):
    assert not {"beyond", "measure_models", "slow_billiard"} & planned(tiny, "--forceall")
    tiny.snakemake("beyond")
    table = pd.read_csv(tiny.root / "results/tiny/tables/model_comparison.csv")
    assert ",".join(table) == "case,model,tau,c_s,low,high"
    assert set(table.query("tau == 100").model) == {"measured", "bins", "minimal", "memory"}
    _, section = (
        (tiny.root / "results/tiny/report.html").read_text().split("Beyond the paper: our own results")
    )
    assert section.count('src="data:image/png') == 4
    assert "Nothing to be done" in tiny.snakemake("all", "beyond")


def test_verify_passes_on_its_own_snapshot_and_names_what_moved(tiny):
    tiny.snakemake("publish")
    assert "match the published snapshot" in tiny.snakemake("verify")
    snapshot = tiny.root / "results/tiny/published/appendix_d.csv"
    table = pd.read_csv(snapshot)
    table.loc[0, ["value", "low", "high"]] += 5
    table.to_csv(snapshot, index=False)
    assert "appendix_d.csv: frozen_0 red P_s: 5." in tiny.snakemake("verify", check=False)


def test_lint_and_format(tiny):
    assert "Congratulations" in tiny.snakemake("--lint")
    subprocess.run(["snakefmt", "--check", "Snakefile", "rules"], cwd=tiny.root, check=True)


def test_the_sweep_measures_what_it_can_and_says_why_not(tiny):
    tiny.snakemake("sweep")
    table = pd.read_csv(tiny.root / "results/tiny/tables/sweep.csv").set_index("energy")
    assert "open at L2" in table.note[-6.66]
    assert "no chaotic sea" in table.note[-111]
    assert table.loc[-22.2].query("quantity == 'S'").value.between(1, 4).sum() == 2
