import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).parents[1]

settings.register_profile("seeded", derandomize=True, max_examples=20, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Under `--dist loadgroup`, tests that share a built project stay with the worker that builds it."""
    for item in items:
        if "results" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("results"))
        elif "tiny" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("tiny"))


class Project:
    """A checkout in which Snakemake runs on that checkout's own library."""

    def __init__(self, root, *options):
        self.root, self.options = root, options

    def call(self, *arguments, program=("snakemake",)):
        """Keywords for `subprocess`. Numba is asked to log what it compiles."""
        env = os.environ | {"PYTHONPATH": str(self.root / "src"), "NUMBA_DEBUG_CACHE": "1"}
        return {"args": [*program, *arguments, *self.options], "cwd": self.root, "env": env}

    def snakemake(self, *arguments, check=True, **how):
        result = subprocess.run(
            **self.call(*arguments, **how), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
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
    """A copy of the project, under an awkward name, after one cold run of the tiny configuration."""
    root = tmp_path_factory.mktemp("copy") / "café project"
    shutil.copytree(ROOT, root, ignore=shutil.ignore_patterns(".*", "results", "__pycache__"))
    project = Project(root, "--configfile", "configs/tiny.yaml")
    project.snakemake()
    return project


@pytest.fixture
def moved(tiny, tmp_path):
    """That project, with its results and its records, in another place where a test may change it."""
    shutil.copytree(tiny.root, tmp_path / "moved")
    yield Project(tmp_path / "moved", *tiny.options)
    shutil.rmtree(tmp_path / "moved")


@pytest.fixture(scope="session")
def results():
    """The default-size results, as far as the tables. A later `snakemake` reuses them."""
    Project(ROOT).snakemake("appendix_d", "claims", "sensitivity_table", "sampled_table", "markov_test")
    return ROOT / "results"
