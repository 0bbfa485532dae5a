"""Programs and files from before keep working. README.md says where the lists come from."""

import ast
import inspect
import json
import pickle
import shutil
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest

from hillseq.aliases import MOVED
from hillseq.configuration.files import layered, read_config
from hillseq.configuration.model import validate
from hillseq.jobs.forking.starting import CLIENT
from hillseq.store.tables import read_table

HERE = Path(__file__).parent
ROOT = HERE.parents[1]


def lines(name):
    return (HERE / name).read_text("utf-8").splitlines()


def check_arguments(now, signature):
    """Every call that the old signature allowed binds to the same names, with the same defaults."""
    then, now = ast.parse(f"def f({signature}: pass").body[0].args, inspect.signature(now)
    positional, keywords = [a.arg for a in then.args], [a.arg for a in then.kwonlyargs]
    assert now.bind(*positional, **{name: name for name in keywords}).arguments == {
        name: name for name in positional + keywords
    }
    defaults = dict(zip(reversed(positional), reversed(then.defaults), strict=False))
    defaults |= {name: value for name, value in zip(keywords, then.kw_defaults, strict=True) if value}
    for name, value in defaults.items():
        assert now.parameters[name].default is not inspect.Parameter.empty
        assert ast.unparse(value) in ("...", repr(now.parameters[name].default))
    kinds = {parameter.kind for parameter in now.parameters.values()}
    assert not then.vararg or inspect.Parameter.VAR_POSITIONAL in kinds
    assert not then.kwarg or inspect.Parameter.VAR_KEYWORD in kinds


@pytest.mark.parametrize("line", lines("names.txt"), ids=lambda line: line.partition("(")[0])
def test_a_name_and_its_arguments(line):
    module, entry = line.split(" ", 1)
    name, _, signature = entry.partition("(")
    found = reduce(getattr, name.split("."), import_module(module))
    if signature:
        check_arguments(found, signature)


def test_an_old_path_is_the_same_module_however_it_is_reached():
    program = """
import hillseq
first = hillseq.storage
from hillseq import storage
from hillseq.dynamics import step
import hillseq.store.tables, hillseq.dynamics.compiled.step
assert first is storage is hillseq.store.tables and step is hillseq.dynamics.compiled.step
"""
    subprocess.run([sys.executable, "-c", program], check=True)
    assert pickle.loads(b"chillseq.limits\nCost\n.") is import_module("hillseq.dynamics.limits").Cost


def test_our_own_code_uses_no_old_path():
    """Reruns would not follow such an import."""
    for file in [*ROOT.glob("src/**/*.py"), *ROOT.glob("scripts/**/*.py")]:
        imports = [
            node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.ImportFrom)
        ]
        names = {
            name for node in imports for a in node.names for name in (node.module, f"{node.module}.{a.name}")
        }
        assert not names & MOVED.keys(), file


def test_a_script_with_positional_arguments(tmp_path):
    program = "from hillseq.job import run; run(lambda p, a, b: print(p, a.name, b.name))"
    output = subprocess.check_output(
        [sys.executable, "-c", program, '{"a": 1}', "2", "x/in", "out"], text=True
    )
    assert output.startswith("{'a': 1, 'threads': 2} in out\n")


@pytest.mark.parametrize("line", lines("flags.txt"), ids=lambda line: line.split()[0])
def test_flags(line):
    command, *flags = line.split()
    assert set(flags) <= set(subprocess.check_output(["hillseq", command, "--help"], text=True).split())


@pytest.mark.workflow
def test_targets_from_a_folder_with_the_old_config(tmp_path):
    (tmp_path / "config.yaml").write_bytes((HERE / "config.yaml").read_bytes())
    listed = subprocess.check_output(["hillseq", "reproduce", tmp_path, "--list-rules"], text=True)
    assert set(lines("targets.txt")) <= {line.split()[0] for line in listed.splitlines()}


def test_the_old_config_is_valid_alone_and_means_the_same():
    old, new = (validate(layered(read_config(folder / "config.yaml"))) for folder in (HERE, ROOT))
    assert old["landscape"] == new["landscape"] | {"columns": 96, "rows": 33}  # only its grid is finer now
    assert old | {"landscape": None} == new | {"landscape": None}


@pytest.mark.parametrize("file", sorted(HERE.glob("data/*")), ids=lambda file: file.stem)
def test_a_stored_file_opens_whole(file):
    raw = pq.read_table(file)
    header = json.loads(raw.schema.metadata[b"hillseq"])
    columns, parameters = read_table(file, header["kind"])
    assert parameters == header["parameters"]
    assert list(columns) == raw.column_names
    for name, column in columns.items():
        np.testing.assert_equal(list(column), list(raw[name].to_numpy()))


def test_stored_files_feed_todays_scripts_and_commands(tmp_path, job_server):
    def script(name, kind, *more):
        files = [
            f"--frozen={HERE}/data/frozen_0.{kind}.parquet",
            f"--kepler={HERE}/data/kepler.{kind}.parquet",
        ]
        subprocess.run([*CLIENT, ROOT / "scripts" / name, *files, *more], cwd=tmp_path, check=True)

    script("analyse/appendix_d.py", "estimates", "--csv=d.csv", "--tex=d.tex", "--judge=true")
    stored = pq.read_table(HERE / "data/kepler.estimates.parquet").to_pandas().query("quantity == 'P_s'")
    table = pd.read_csv(tmp_path / "d.csv").query("case == 'kepler' and quantity == 'P_s'")
    assert list(table.value) == pytest.approx(list(stored.value), rel=1e-5)

    script("figures/fig09.py", "curves", "--pdf=f.pdf", "--png=f.png", "--csv=f.csv")
    drawn = pd.read_csv(tmp_path / "f.csv").query("label == 'driven, red' and x == 1")
    assert drawn.y.item() == pytest.approx(stored.query("region == 'red'").value.item(), rel=1e-5)

    pulses = HERE / "data/command.pulses.parquet"
    analyze = [*CLIENT, shutil.which("hillseq"), "analyze", pulses, "--output", tmp_path, "--tau", "10"]
    subprocess.run(analyze, check=True)
