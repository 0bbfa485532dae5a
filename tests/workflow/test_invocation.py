"""The ways in which people start the workflow: options, profiles, conda, a module, a terminal."""

import json
import os
import pty
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from contextlib import suppress
from pathlib import Path

import pandas as pd
import pytest
from snakemake.utils import available_cpu_count

pytestmark = pytest.mark.workflow


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--config sede=1", "sede: unknown key"),
        ("--config a=1", "a: unknown key"),
        ("--config cloud.size=64", 'write cloud.size=64 as "cloud={size: 64}"'),
        ("--config seed=1 fig09", "--config takes KEY=VALUE, not 'fig09'; give targets before it"),
        ("--config overlay=o.yaml -C seed=1", "give it once: --config overlay=o.yaml seed=1"),
        ("--workflow-profile none --config=seed=1 --config energy=-23", "give it once"),
        ("--configfile config.yaml", "give it once: --configfile config.yaml configs/tiny.yaml"),
    ],
)
def test_a_mistaken_option_stops_everything_with_one_line(tiny, arguments, message):
    output = tiny.snakemake(*arguments.split(), check=False)
    (line,) = (line for line in output.splitlines() if not line.startswith("Using workflow"))
    assert line.startswith("config error: ")
    assert message in line


@pytest.mark.parametrize(
    ("profile", "cores"),
    [("cores: 1", 1), ("__use_yte__: true\n?if 2 > 1:\n  cores: ?3 + 4", 7), ("latency-wait: 9", None)],
)
def test_a_users_profile_wins_over_ours(moved, profile, cores):
    (moved.root / "mine").mkdir()
    (moved.root / "mine/config.yaml").write_text(profile)
    output = moved.snakemake("appendix_d", "--force", "--profile", "mine")
    assert re.search(r"Provided cores: (\d+)", output)[1] == str(cores or available_cpu_count())


@pytest.mark.parametrize(
    ("given", "lost"),
    [("seed=1", "cloud, cloud.size"), ("cloud={cycles:_3}", "cloud.size"), ("seed=1 cloud={size:_16}", None)],
)
@pytest.mark.lowest
def test_config_that_would_drop_a_profiles_config_is_refused(bare, given, lost):
    (bare.root / "mine").mkdir()
    (bare.root / "mine/config.yaml").write_text("config:\n  cloud: {size: 8}")
    entries = [entry.replace("_", " ") for entry in given.split()]
    output = bare.snakemake("--list-rules", "--profile", "mine", "--config", *entries, check=not lost)
    assert (f"so {lost} of the profile mine would be dropped" in output) == bool(lost)


@pytest.mark.lowest
def test_our_profile_may_be_given_as_the_users_own(bare):
    assert "fig09" in bare.snakemake("--list-rules", "--profile", bare.options[-1], "--config", "seed=1")


@pytest.mark.lowest
def test_a_script_that_uses_snakemakes_api_keeps_its_own_options(bare):
    (bare.root / "own.py").write_text(
        "import sys; from pathlib import Path; from snakemake import api\n"
        "with api.SnakemakeApi() as snakemake:\n"
        "    snakemake.workflow(api.ResourceSettings(cores=1), snakefile=Path(sys.argv[-3])).list_rules()"
    )
    assert "fig09" in bare.snakemake("--config", "mine.ini", program=[sys.executable, "own.py"])


@pytest.mark.parametrize("profile", [[], ["--workflow-profile", "none", "--cores", "1"]])
def test_without_hillseq_snakemake_says_what_to_install(profile, tmp_path):
    hide = "import sys; sys.modules['hillseq'] = None; from snakemake.cli import main; main()"
    options = "--snakefile", Path(__file__).parents[2] / "Snakefile", "--dry-run", *profile
    result = subprocess.run(
        [sys.executable, "-c", hide, *options], cwd=tmp_path, capture_output=True, text=True
    )
    (line,) = (line for line in result.stderr.splitlines() if not line.startswith("Using workflow"))
    assert result.returncode == 1
    assert "lacks hillseq" in line and "envs/run snakemake" in line


def test_environment_modules_leave_the_jobs_on_snakemakes_python(bare):
    plan = bare.snakemake("fig11", "--dry-run", "--printshellcmds", "--sdm", "env-modules")
    assert sys.executable in plan and "launch.py" not in plan


def test_a_cluster_job_gets_its_threads_whatever_the_login_node_has(moved):
    (moved.root / "cluster").mkdir()
    submit = 'grep properties "$0" > submitted; false'
    profile = {"executor": "cluster-generic", "jobs": 1, "cluster-generic-submit-cmd": f"sh -c '{submit}'"}
    profile["seconds-between-status-checks"] = 1
    (moved.root / "cluster/config.yaml").write_text(json.dumps(profile))
    options = "--force", "--profile", "cluster", "--config", "shards={threads: 1000}"
    moved.snakemake("simulate_kepler", *options, check=False)
    assert '"threads": 1000' in (moved.root / "submitted").read_text()
    plan = moved.snakemake("simulate_kepler", "-nf", "--profile", "profiles/slurm", *options[-2:])
    assert "threads: 1000" in plan


def test_another_workflow_can_use_ours_as_a_module(tiny, tmp_path, inner_snakemake):
    shutil.copyfile(tiny.root / "configs/tiny.yaml", tmp_path / "small.yaml")
    (tmp_path / "config.yaml").write_text("samples: [a, b]")  # the other workflow's own
    (tmp_path / "Snakefile").write_text(f"""
configfile: "config.yaml"

module hillseq:
    snakefile: {str(tiny.root / "Snakefile")!r}
    config: {{"overlay": "small.yaml", "shards": {{"cycles": config.get("split", 700)}}}}
    prefix: "theirs"

use rule * from hillseq as hill_*

rule mine:
    default_target: True
    input: rules.hill_appendix_d.output.csv, rules.hill_fig09.output.png
""")

    def snakemake(*arguments, program=inner_snakemake):
        call = tiny.call() | {"args": [*shlex.split(program), "--cores", "2", *arguments], "cwd": tmp_path}
        return subprocess.run(**call, capture_output=True, text=True, check=True)

    snakemake(program="snakemake")
    table = "results/tiny/tables/appendix_d.csv"
    assert (tmp_path / "theirs" / table).read_bytes() == (tiny.root / table).read_bytes()
    assert "Nothing to be done" in snakemake("-n", "--config", "split=100").stdout
    assert "rule hill_measure_models:" in snakemake("-n", "hill_beyond").stdout
    shutil.rmtree(tmp_path / ".snakemake")
    assert "Nothing to be done" in snakemake("-n").stdout


CONDA = """#!{python}
'''Stands in for conda. Its environments have our dependencies, but not hillseq.'''
import json, pathlib, sys, sysconfig, venv
words = sys.argv[1:]
if words[0] == "info":
    print(json.dumps(dict(conda_prefix=str(pathlib.Path(__file__).parents[1]), platform="linux-64")))
elif words[0] == "config":
    print(json.dumps(dict(get=dict(channel_priority="strict"))))
elif words[0] == "--version":
    print("conda 25.1.0")
elif "create" in words:
    prefix = words[words.index("--prefix") + 1]
    venv.create(prefix, symlinks=True)
    site = pathlib.Path(sysconfig.get_path("purelib", vars=dict(base=prefix)))
    (site / "dependencies.pth").write_text({site!r})
    (site / "sitecustomize.py").write_text("import sys; print('prefix', sys.prefix)")
"""


def test_under_conda_jobs_run_on_the_environments_python(moved, tmp_path, monkeypatch):
    (tools := tmp_path / "conda/bin").mkdir(parents=True)
    (tools / "conda").write_text(CONDA.format(python=sys.executable, site=sysconfig.get_path("purelib")))
    (tools / "conda").chmod(0o755)
    (tools / "activate").write_text('PATH="$1/bin:$PATH"')
    monkeypatch.setenv("PATH", f"{tools}:{os.environ['PATH']}")
    before = (png := moved.root / "results/tiny/figures/fig11_billiard.png").read_bytes()
    moved.snakemake("fig11", "--forceall", "--sdm", "conda")
    assert (
        f"prefix {moved.root}/.snakemake/conda/"
        in (moved.root / "results/tiny/logs/billiard.log").read_text()
    )
    assert png.read_bytes() == before


def on_a_terminal(project, *arguments):
    """The lines that stay on the screen."""
    ours, theirs = pty.openpty()
    call, output = project.call(*arguments), b""
    call["env"] |= {"TERM": "xterm", "COLUMNS": "120"}
    with subprocess.Popen(**call, stdout=theirs, stderr=theirs):
        os.close(theirs)
        with suppress(OSError):  # Linux's way to say that the other end has closed
            while data := os.read(ours, 4096):
                output += data
    os.close(ours)
    text = re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]", "", output.decode())
    return [shown for line in text.split("\r\n") if (shown := line.split("\r")[-1]) and "━" not in shown]


def test_a_terminal_shows_a_line_for_each_job_and_then_the_verdicts_and_the_report(moved):
    _profile, *jobs, fitted, qualitative, formula, added, caveat, report = on_a_terminal(
        moved, "page", "--forcerun", "claims"
    )
    assert [re.fullmatch(r"\[(\d)/2\] (\w+) +\d+ s", line).groups() for line in jobs] == [
        ("1", "claims"),
        ("2", "page"),
    ]
    claims = pd.read_csv(moved.root / "results/tiny/tables/claims.csv")
    for kind, subject, line in [
        ("fitted value", "Fitted values", fitted),
        ("qualitative", "Qualitative statements", qualitative),
        ("formula", "Formulas", formula),
    ]:
        assert line.startswith(f"{subject}: ")
        assert f" {(claims.verdict[claims.kind == kind] == 'differs').sum()} differ" in line
    robust = claims.query("kind == 'qualitative' and verdict == 'agrees'").robust.value_counts()
    assert qualitative.endswith(
        f"{robust['yes']} robust, {robust.get('no', 0)} dependent on the protocol."
        f" For {robust['unresolved']}, another ensemble or width is inconclusive."
    )
    assert added.startswith("c_s by the slopes of Fig. 4: ")
    assert "too small to judge" in caveat
    page = (moved.root / "results/tiny/report.html").read_text()
    assert page.count(caveat) == 3  # beside each set of verdicts
    assert report == f"The report is {moved.root}/results/tiny/report.html"
    assert on_a_terminal(moved)[-6:] == [
        fitted,
        qualitative,
        formula,
        added,
        caveat,
        report,
    ]  # also when there is nothing to do

    log = max(moved.root.glob(".snakemake/log/*"), key=lambda log: "localrule claims" in log.read_text())
    assert "\x1b" not in log.read_text()
    assert "scripts/" not in log.read_text()


def test_a_failure_on_a_terminal_shows_its_cause(moved):
    (moved.root / "results/tiny/data/billiard.parquet").write_text("damaged")
    lines = on_a_terminal(moved, "fig11")
    assert "Error in rule fig11:" in lines
    assert sum("billiard.parquet is missing, truncated, damaged" in line for line in lines) == 1
