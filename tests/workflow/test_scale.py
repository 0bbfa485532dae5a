"""Results do not depend on how the work is split, or on where it runs."""

import platform
import re
import shlex
import sys

import pytest
from numpy._core._multiarray_umath import __cpu_dispatch__

pytestmark = pytest.mark.workflow


def contents(results):
    patterns = "data/*.parquet", "tables/*", "figures/*"
    return {file.name: file.read_bytes() for pattern in patterns for file in results.glob(pattern)}


def test_a_cluster_run_with_other_shards_and_threads_equals_the_local_run(tiny, tmp_path, inner_snakemake):
    (tmp_path / "submit").write_text(f"""
        sed {shlex.quote(f"s|{sys.executable} -m snakemake|{inner_snakemake}|")} "$1" | sh >/dev/null 2>&1 &
        echo $!
    """)
    submit = shlex.join(["sh", str(tmp_path / "submit")])
    rules = sorted(tiny.planned("--forceall"))  # some short jobs share a submission, as on a real cluster
    kinds = "fig", "kernel", "simulate_kepler_", "simulate_frozen_0_", "simulate_frozen_pi_"
    groups = [f"{rule}={kind}" for kind in kinds for rule in rules if rule.startswith(kind)]
    output = tiny.snakemake(
        *("--groups", *groups, "--group-components", *(f"{kind}=20" for kind in kinds)),
        *("--executor", "cluster-generic", "--cluster-generic-submit-cmd", submit, "--jobs", "3"),
        *("--seconds-between-status-checks", "1", "--cores", "2"),
        *("--config", "results=results/cluster", "shards={cycles: 850, threads: 2}"),
    )
    assert "Submitted job" in output
    shards = [len(list(tiny.root.glob(f"results/{run}/logs/shards/*/*"))) for run in ("tiny", "cluster")]
    assert shards[0] > shards[1] > 0
    cluster, local = contents(tiny.root / "results/cluster"), contents(tiny.root / "results/tiny")
    assert len(cluster) > 80
    assert [name for name in cluster if cluster[name] != local[name]] == []


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the switches are those of x86")
def test_a_cpu_without_vector_instructions_or_fma_gives_the_same_tables(tiny, monkeypatch):
    monkeypatch.setenv("NPY_DISABLE_CPU_FEATURES", " ".join(__cpu_dispatch__))
    monkeypatch.setenv("GLIBC_TUNABLES", "glibc.cpu.hwcaps=-AVX512F,-AVX2,-FMA,-FMA4")
    monkeypatch.setenv("OPENBLAS_CORETYPE", "Nehalem")
    targets = "claims", "appendix_d", "drive_then_freeze", "markov_test", "sampled_table", "islands"
    tiny.snakemake(*targets, "--config", "results=results/old_cpu", program=["snakemake"])  # no fork
    old, usual = (contents(tiny.root / "results" / run) for run in ("old_cpu", "tiny"))
    exact = [name for name in old if re.search(r"\.(csv|tex)$|^(kepler|frozen).*(pulses|samples)", name)]
    assert len(exact) > 30
    assert [name for name in exact if old[name] != usual[name]] == []


def test_each_kernel_is_compiled_once_and_by_its_own_job(tiny):
    logs = tiny.root / "results/tiny/logs"
    saved = [
        (log.relative_to(logs).parts[0], name)
        for log in logs.rglob("*.log")
        for name in re.findall(r"data saved to .*\.((?:step|advance)_\w+)", log.read_text())
    ]
    assert len(saved) == len(set(saved)) >= 7
    # Only `islands` needs the variational equations, and only `landscape` the tolerance of a test for chaos.
    assert sorted(job for job, _ in saved if job != "kernels") == ["islands.log", "landscape.log"]


def test_every_job_declares_its_memory_and_keeps_within_it(tiny):
    jobs = re.findall(r"^    log: (.*)\n(?:    .*\n)+", plan := tiny.snakemake("-n", "--forceall"), re.M)
    declared = re.findall(r"^    log: (.*)\n(?:    .*\n)*?    resources: .*\bmem_mb=(\d+)", plan, re.M)
    assert len(declared) == len(jobs) > 50
    for log, megabytes in declared:
        assert int(re.findall(r"CPU s and (\d+) MB", (tiny.root / log).read_text())[-1]) < int(megabytes), log


def test_the_slurm_profile_plans_a_run_with_time_limits(tiny):
    plan = tiny.snakemake("-n", "--profile", "profiles/slurm", "--forceall")
    assert plan.count("runtime=") >= plan.count("    log: ") > 50
