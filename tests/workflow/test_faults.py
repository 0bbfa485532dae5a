"""What a run does when it is interrupted, killed, fed a bad file or asked for too much."""

import os
import re
import shutil
import signal
import subprocess
from contextlib import contextmanager, suppress

import pytest

pytestmark = pytest.mark.workflow


@contextmanager
def running(args, **options):
    """A process with a group of its own, as a terminal would start it."""
    process = subprocess.Popen(
        args,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # background shells ignore it
        **options,
    )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def read_until(process, pattern):
    assert any(re.search(pattern, line) for line in process.stdout), f"it ended before printing {pattern}"


def interrupt(process):
    """The work would take hours, so the wait is a guard against a hang rather than a timing."""
    read_until(process, "transient: .* left")
    os.killpg(process.pid, signal.SIGINT)
    output = process.communicate(timeout=10)[0]  # the pipe closes when every process has gone
    assert process.returncode != 0
    return output


def test_ctrl_c_stops_the_command_and_writes_nothing(tmp_path):
    command = "hillseq pulses --size 64 --cycles 1 --transient 1e7 --output p.parquet"
    with running(command.split(), cwd=tmp_path) as process:
        assert "Traceback" not in interrupt(process)
    assert list(tmp_path.iterdir()) == []


def test_ctrl_c_stops_the_workflow_and_leaves_it_unlocked(tiny):
    arguments = "simulate_frozen_0_drawn", "--config", "results=results/stopped", "sea={transient: 1e8}"
    with running(**tiny.call(*arguments)) as process:
        interrupt(process)
    assert not list(tiny.root.glob("results/stopped/**/*.parquet"))
    assert not list(tiny.root.glob(".snakemake/locks/*"))


def test_a_killed_run_resumes_with_its_finished_shards(tiny):
    arguments = "appendix_d", "--cores", "1", "--config", "results=results/killed"
    with running(**tiny.call(*arguments)) as process:
        read_until(process, r"Finished job.*shard_frozen_0")
        read_until(process, ": trajectories")  # another job has written its files, and is about to end
    finished = min(tiny.root.glob("results/killed/logs/shards/*/*"), key=lambda log: log.stat().st_mtime_ns)
    written = finished.stat().st_mtime_ns

    (unlock,) = re.findall(r"^ +(.* --unlock .*)$", tiny.snakemake(*arguments, check=False), re.M)
    subprocess.run(unlock, shell=True, check=True, capture_output=True)
    tiny.snakemake(*arguments)
    assert finished.stat().st_mtime_ns == written
    killed, undisturbed = (tiny.root / f"results/{name}/tables/appendix_d.csv" for name in ("killed", "tiny"))
    assert killed.read_bytes() == undisturbed.read_bytes()


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "is missing, truncated"),
        (lambda path: shutil.copyfile(path.with_name("billiard.parquet"), path), "is not a hillseq pulses"),
    ],
    ids=["truncated", "foreign"],
)
def test_a_bad_data_file_is_named(tiny, tmp_path, damage, cause):
    shutil.copytree(tiny.root / "results/tiny/data", tmp_path / "data")
    damage(tmp_path / "data/kepler.pulses.parquet")
    output = tiny.snakemake("fig13", "--config", f"results={tmp_path}", check=False)
    assert f"error: {tmp_path}/data/kepler.pulses.parquet {cause}" in output
    assert "Traceback" not in output


def test_a_cloud_that_escapes_entirely_says_so(tiny):
    changes = "results=results/gone", "integrator={escape_radius: 1.01}", "start={x0: 1.03}"
    output = tiny.snakemake("results/gone/data/kepler.estimates.parquet", "--config", *changes, check=False)
    assert "'finished': 0, 'escaped': 32" in output
    assert "kepler.pulses.parquet: there are no complete pulses: every orbit escaped" in output


@pytest.mark.parametrize(
    ("change", "estimate"),
    [
        ("sea={size: 10000000}", "about 6.68e+09 pulses; the limit is 5e+08"),
        ("sea={transient: 1e12}", "about 7.07e+04 core-hours; the limit is 1e+03"),
    ],
)
def test_too_much_is_refused_with_the_estimate(tiny, change, estimate):
    output = tiny.snakemake("--config", change, check=False)
    assert f"config error: ensemble frozen_0: {estimate}" in output
    assert "Traceback" not in output


def test_a_size_that_a_run_does_not_use_cannot_stop_it(tiny):
    change = "--config", "beyond={model_size: 100000000}"
    assert tiny.planned(*change) == {"page"}
    assert "config error: ensemble kepler_" in tiny.snakemake("beyond", *change, check=False)
