"""A script's command line, and the recipe that its results carry."""

import subprocess
import sys
from pathlib import Path

import pytest

from hillseq.jobs.sources import code_digest, library_files
from hillseq.store.recipes import Recipe
from hillseq.store.tables import read_parameters, read_recipe

ROOT = Path(__file__).parents[2]
PROGRAM = '''"""Says what it is given."""
from pathlib import Path
from hillseq.dynamics.system import System
from hillseq.jobs.script import run
from hillseq.store.tables import write_table

def main(*, parts: list[Path], table: Path, system: System, count: int = 3, threads: int) -> None:
    given = {"parts": [part.name for part in parts], "slowness": system.slowness, "rest": [count, threads]}
    write_table(table, {"x": [1]}, "test", given)

run(main)
'''


@pytest.fixture
def run(tmp_path):
    (tmp_path / "example.py").write_text(PROGRAM)
    command = [sys.executable, "example.py", "--table", "t.parquet", "--parts", "a", "b c"]
    return lambda *more: subprocess.run([*command, *more], cwd=tmp_path, capture_output=True, text=True)


def test_files_and_typed_settings_arrive_by_keyword(run, tmp_path):
    run("--threads=2", '--system={"g": 10, "eps": 0}')
    assert read_parameters(tmp_path / "t.parquet", "test") == {
        "parts": ["a", "b c"],
        "slowness": 0,
        "rest": [3, 2],
    }


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "required: --system"),
        (['--system={"gg": 1}'], "error: system.gg: unknown key"),
        (['--system={"eps": 2}'], "eps must be at least 0 and below 1"),
        (["--system={}", "--count=many"], "error: count: Input should be a valid integer"),
    ],
)
def test_a_bad_setting_is_named(run, arguments, cause):
    result = run(*arguments)
    assert result.returncode != 0
    assert cause in result.stderr.splitlines()[-1]
    assert "Traceback" not in result.stderr


def test_the_recipe_follows_the_settings_but_not_the_threads(run, tmp_path):
    def recipe(*arguments):
        (log := tmp_path / "log").write_text(run(*arguments).stdout)
        assert Recipe.in_log(log) == read_recipe(tmp_path / "t.parquet")
        return Recipe.in_log(log)

    assert recipe("--system={}") == recipe("--system={}", "--threads=4") != recipe('--system={"g": 1}')


def test_the_code_digest_follows_contents_alone(tmp_path):
    digests = []
    for folder, newline, data in [("a", "\n", "1"), ("moved", "\r\n", "1"), ("edited", "\n", "2")]:
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "s.py").write_text(PROGRAM + 'DATA_FILES = ["*.txt"]', newline=newline)
        (tmp_path / folder / "data.txt").write_text(data)
        digests.append(code_digest(tmp_path / folder / "s.py"))
    assert digests[0] == digests[1] != digests[2]


@pytest.mark.parametrize(
    "program",
    [
        "def first(): ...\ndef second():\n    if True: import os, hillseq.errors\ndef third(): ...",
        'from hillseq import errors\nTEXT = """\ndef inside a string\n"""',
    ],
    ids=["late", "string"],
)
def test_an_import_counts_wherever_it_stands(program, tmp_path):
    (tmp_path / "s.py").write_text(program)
    assert [Path(file).name for file in library_files(tmp_path / "s.py")] == ["errors.py"]


@pytest.mark.parametrize(
    ("script", "file"),
    [
        ("simulate/simulate", "equations.py"),
        ("figures/fig09", "style.mplstyle"),
        ("analyse/claims", "claims.yaml"),
        ("report/page", "fig09_survival.rst"),
        ("report/page", "report.html"),
    ],
)
def test_a_script_is_tied_to_what_it_reads(script, file):
    assert file in {Path(path).name for path in library_files(ROOT / f"scripts/{script}.py")}
