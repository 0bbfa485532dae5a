"""The shape of the source. The order of its packages is in pyproject.toml, for `lint-imports`."""

import ast
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import hillseq
from hillseq.dynamics.compiled.caching import KERNEL_FILES
from hillseq.flows._machine_code import FLOW_SOURCE
from hillseq.jobs.sources import library_files

PACKAGE = Path(hillseq.__file__).parent
SCRIPTS = sorted(Path(__file__).parents[1].glob("scripts/*/*.py"))
MODULES = sorted(PACKAGE.rglob("*.py"))


def imported(pattern):
    files = list(PACKAGE.glob(pattern))
    assert files
    return {Path(name) for file in files for name in library_files(file)}


def test_no_module_imports_itself_in_a_circle():
    assert [file for file in MODULES if str(file) in library_files(file)] == []


def test_the_compiled_code_is_named_after_every_file_that_goes_into_it():
    not_compiled = {PACKAGE / "errors.py", PACKAGE / "compiling.py"}
    assert imported("dynamics/compiled/*.py") - not_compiled <= set(KERNEL_FILES)
    assert imported("flows/_lane_loop.py") - not_compiled <= set(FLOW_SOURCE.files)


def test_planning_a_run_loads_no_library_that_is_slow_to_import():
    program = """
import sys
from hillseq.configuration.files import layered, read_config, workflow_folder
from hillseq.configuration.model import parse
from hillseq.extensions._study import Study
from hillseq.jobs import project, simulations
Study(parse(layered(read_config(workflow_folder() / "config.yaml"))))
assert not {"numba", "scipy", "matplotlib", "pandas", "sympy"} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_one_module_imports_sympy():
    assert [file.name for file in MODULES if re.search(r"(import|from) sympy", file.read_text("utf-8"))] == [
        "_symbolic.py"
    ]


def repeated(names):
    return [name for name, count in Counter(names).items() if count > 1]


def test_no_two_modules_share_a_name_unless_one_draws_or_runs_the_other():
    own = [file for file in MODULES if file.parent.name not in ("plotting", "commands")]
    assert repeated(file.stem.strip("_") for file in own) == ["init"]


def test_no_two_classes_share_a_name():
    nodes = (node for file in [*MODULES, *SCRIPTS] for node in ast.walk(ast.parse(file.read_bytes())))
    assert repeated(node.name.strip("_") for node in nodes if isinstance(node, ast.ClassDef)) == []


def test_only_the_scripts_in_simulate_can_reach_the_integrator():
    for integrator in map(str, [PACKAGE / "dynamics/integrator.py", PACKAGE / "flows/_following.py"]):
        assert {script.parent.name for script in SCRIPTS if integrator in library_files(script)} == {
            "simulate"
        }


def test_no_docstring_opens_by_pointing_at_its_neighbour():
    leaning = re.compile(
        r"(Likewise|The same|Those|That|These|Also|Of|For|From|With|In|It|Its|Each|They)\b|\["
    )
    texts = [
        node.value.value
        for file in [*MODULES, *SCRIPTS]
        for node in ast.walk(ast.parse(file.read_bytes()))
        if isinstance(node, ast.Expr)
        and isinstance(node.value, ast.Constant)
        and isinstance(node.value.value, str)
    ]
    assert len(texts) > 500
    assert [text for text in texts if leaning.match(text)] == []
