import atexit
import compileall
import fcntl
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis import settings

from hillseq.garbage import collect_seldom
from hillseq.jobs.forking.client import ADDRESS
from hillseq.jobs.forking.starting import CLIENT, LIBRARIES, Server

ROOT = Path(__file__).parents[1]

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers fill the cores, and idle BLAS threads spin

collect_seldom()

settings.register_profile("seeded", derandomize=True, max_examples=20, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that need the default-size results stay with the one worker that builds them.

    The workflow's tests take longest, so they go first, and the quick ones fill the end of a parallel run.
    Those that need no tiny run lead, so that no worker waits while another makes it.
    """
    for item in items:
        if "results" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("results"))
    items.sort(key=lambda item: (not item.get_closest_marker("workflow"), "tiny" in item.fixturenames))


def pytest_xdist_setupnodes(config):
    """For the whole suite, start the servers before the workers, which then share them."""
    if config.args_source == pytest.Config.ArgsSource.TESTPATHS:
        forked_snakemake()


def server_of(*modules):
    """The address of a server of forks. Imports would otherwise take most of the tests' time."""
    variable = "TESTS_SERVER_" + re.sub(r"\W", "_", modules[0])
    if sys.platform == "linux" and variable not in os.environ:
        with patch.dict(os.environ, PYTHONPATH=str(ROOT / "tests")):
            server = Server(list(modules))
        atexit.register(server.close)
        os.environ[variable] = server.address
    return os.environ.get(variable, "")


def forked_snakemake():
    """A command that starts Snakemake as a fork, and its jobs too."""
    addresses = f"{ADDRESS}={server_of('snakemake_warm_up')}", f"JOBS={server_of(*LIBRARIES)}"
    return "env", *addresses, *CLIENT, str(ROOT / "tests/forked_snakemake.py")


@pytest.fixture
def job_server(monkeypatch):
    """While a test has it, `CLIENT` and the jobs of any workflow start as forks."""
    monkeypatch.setenv(ADDRESS, server_of(*LIBRARIES))


@pytest.fixture
def inner_snakemake():
    """`forked_snakemake` as shell text."""
    return shlex.join(forked_snakemake())


class Project:
    """A checkout in which Snakemake runs on that checkout's own library."""

    def __init__(self, root, *options):
        self.root, self.options = root, options

    def call(self, *arguments, program=("snakemake",)):
        """Keywords for `subprocess`. Numba is asked to log what it compiles."""
        env = os.environ | {"PYTHONPATH": str(self.root / "src"), "NUMBA_DEBUG_CACHE": "1"}
        return {"args": [*program, *arguments, *self.options], "cwd": self.root, "env": env}

    def snakemake(self, *arguments, check=True, program=None):
        call = self.call(*arguments, program=program or forked_snakemake())
        result = subprocess.run(**call, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        assert (result.returncode == 0) == check, result.stdout[-4000:]
        return result.stdout

    def planned(self, *arguments, **how):
        """The rules that a run would need."""
        plan = self.snakemake(*arguments, "--dry-run", **how)
        return set(re.findall(r"^(?:local)?rule (\w+):", plan, re.M)) - {"all"}

    def edit(self, name, old, new):
        text = (self.root / name).read_text()
        assert old in text
        (self.root / name).write_text(text.replace(old, new))


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """A copy of the project, under an awkward name, after one cold run of the tiny configuration.

    The first worker makes that run, and each works in a copy of its own.
    """
    base, options = tmp_path_factory.getbasetemp(), ("--configfile", "configs/tiny.yaml")
    common = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    built, root = common / "café project", tmp_path_factory.mktemp("copy") / "café project"
    with (common / "tiny.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not built.exists():
            shutil.copytree(
                ROOT, built, ignore=shutil.ignore_patterns(".*", "results", "site", "__pycache__")
            )
            compileall.compile_dir(built / "src", quiet=1)  # as an install does, or else each job might
        if not (built / "results/tiny/report.html").exists():
            Project(built, *options).snakemake(program=["snakemake"])  # just as a user would
        shutil.copytree(built, root)
    return Project(root, *options)


@pytest.fixture
def moved(tiny, tmp_path):
    """That project, with its results and its records, in another place where a test may change it."""
    shutil.copytree(tiny.root, tmp_path / "moved")
    yield Project(tmp_path / "moved", *tiny.options)
    shutil.rmtree(tmp_path / "moved")


@pytest.fixture
def bare(tmp_path):
    """An empty working folder, in which Snakemake runs this checkout's workflow."""
    profile = str(ROOT / "profiles/default")
    return Project(tmp_path, "--snakefile", str(ROOT / "Snakefile"), "--workflow-profile", profile)


@pytest.fixture(scope="session")
def results():
    """The default-size results, as far as the tables. A later `snakemake` reuses them."""
    Project(ROOT).snakemake(
        "appendix_d", "claims", "drive_then_freeze", "sensitivity_table", "sampled_table", "markov_test"
    )
    return ROOT / "results"
