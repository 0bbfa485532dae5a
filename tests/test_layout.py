"""What each package may know of the others."""

import subprocess
import sys
from pathlib import Path

import pytest

import hillseq
from hillseq.dynamics.compiled.caching import KERNEL_FILES
from hillseq.jobs.sources import library_files

PACKAGE = Path(hillseq.__file__).parent


def imported(pattern):
    files = list(PACKAGE.glob(pattern))
    assert files
    return {Path(name) for file in files for name in library_files(file)}


@pytest.mark.parametrize(
    ("package", "allowed"),
    [
        ("dynamics/taylor", []),
        ("sequences", ["errors.py", "compiling.py"]),
        ("models", ["errors.py", "compiling.py", "sequences"]),
    ],
)
def test_a_package_knows_nothing_of_three_bodies(package, allowed):
    rooms = [PACKAGE / name for name in (package, *allowed)]
    assert [file for file in imported(f"{package}/*.py") if not any(map(file.is_relative_to, rooms))] == []


def test_the_physics_knows_nothing_of_the_workflow():
    rooms = [PACKAGE / name for name in ("jobs", "configuration", "replication", "store", "plotting")]
    assert [file for file in imported("dynamics/**/*.py") if any(map(file.is_relative_to, rooms))] == []


def test_no_module_imports_itself_in_a_circle():
    assert [file for file in PACKAGE.rglob("*.py") if str(file) in library_files(file)] == []


def test_the_compiled_code_is_named_after_every_file_that_goes_into_it():
    not_compiled = {PACKAGE / "errors.py", PACKAGE / "compiling.py"}
    assert imported("dynamics/compiled/*.py") - not_compiled <= set(KERNEL_FILES)


def test_planning_a_run_loads_neither_numba_nor_scipy():
    program = """
import sys
from hillseq.configuration.files import layered, read_config, workflow_folder
from hillseq.configuration.model import parse
from hillseq.jobs import project, simulations
project.Study(parse(layered(read_config(workflow_folder() / "config.yaml"))))
assert not {"numba", "scipy", "matplotlib"} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", program], check=True)
