"""Each released name keeps its path and its arguments, and no helper joins them by accident."""

import ast
import inspect
import pickle
import re
import subprocess
import sys
from collections import defaultdict
from functools import reduce
from importlib import import_module
from pathlib import Path
from runpy import run_path

import pandas as pd
import pytest

from hillseq.aliases import _MOVED_NAMES, MOVED
from hillseq.configuration.files import layered, read_config
from hillseq.configuration.model import parse

HERE = Path(__file__).parent
ROOT = HERE.parents[1]


def released(release):
    """Module → its lines of names.txt."""
    entries = defaultdict(list)
    for line in (HERE / release / "names.txt").read_text("utf-8").splitlines():
        module, entry = line.split(" ", 1)
        entries[module].append(entry)
    return entries


RELEASED = {
    release: released(release) for release in (file.parent.name for file in sorted(HERE.glob("*/names.txt")))
}


NOW_BY_SYSTEM = {("simulate", name) for name in ("energy", "width", "transient", "escape_radius")}
"""Defaults that became None, since each kind of system has its own. A test below holds the Hill problem's."""
NOW_BY_CPU = {("integrate", "lanes")}
"""Defaults that change only the speed."""


def check_arguments(function, signature):
    """Every call that the old signature allowed binds to the same names, with the same defaults."""
    then, now = ast.parse(f"def f({signature}: pass").body[0].args, inspect.signature(function)
    positional, keywords = [a.arg for a in then.posonlyargs + then.args], [a.arg for a in then.kwonlyargs]
    assert now.bind(*positional, **{name: name for name in keywords}).arguments == {
        name: name for name in positional + keywords
    }
    defaults = dict(zip(reversed(positional), reversed(then.defaults), strict=False))
    defaults |= {name: value for name, value in zip(keywords, then.kw_defaults, strict=True) if value}
    for name, value in defaults.items():
        assert now.parameters[name].default is not inspect.Parameter.empty
        if (function.__name__, name) not in NOW_BY_SYSTEM | NOW_BY_CPU:
            assert ast.unparse(value) in ("...", repr(now.parameters[name].default))
    kinds = {parameter.kind for parameter in now.parameters.values()}
    assert not then.vararg or inspect.Parameter.VAR_POSITIONAL in kinds
    assert not then.kwarg or inspect.Parameter.VAR_KEYWORD in kinds


@pytest.mark.parametrize(
    ("release", "module"), [(release, module) for release in RELEASED for module in RELEASED[release]]
)
def test_a_modules_names_and_their_arguments(release, module):
    for entry in RELEASED[release][module]:
        name, _, signature = entry.partition("(")
        found = reduce(getattr, name.split("."), import_module(module))
        if signature:
            check_arguments(found, signature)


@pytest.mark.parametrize("options", [{}, {"microcanonical": True}])
def test_the_hill_problem_keeps_the_defaults_of_simulate(options):
    from hillseq import System, simulate
    from hillseq.dynamics.cloud import Cloud, pulse_table

    released = {"energy": -22.2, "width": 0.001, "transient": 200.0, "escape_radius": 10.0}
    expected = pd.DataFrame(pulse_table(Cloud(4, 2, **released, **options).run(System())))
    assert simulate(System(), 4, 2, **options).equals(expected)


def test_a_new_public_name_is_in_the_manuals_reference():
    """Any other would join the promise to users. Put a helper in a module whose name starts with _."""
    promised = {
        f"{module}.{entry.partition('(')[0]}"
        for release in RELEASED.values()
        for module, entries in release.items()
        for entry in entries
    }
    documented = set(re.findall(r":: ([\w.]+)", (ROOT / "docs/reference.rst").read_text()))
    documented |= {name.replace("hillseq.", "hillseq.api.") for name in documented}  # where they are defined
    today = {
        line.partition("(")[0].replace(" ", ".")
        for line in run_path(str(HERE / "public_names.py"))["public_names"]()
    }
    assert len(today) > 400
    documented.add("hillseq.dynamics.system.System")
    members = {name for name in today if name.rpartition(".")[0] in documented}  # listed with their class
    assert today - promised - documented - members == set()


@pytest.mark.parametrize(
    "program",
    [
        "import hillseq; first = hillseq.storage; assert first is hillseq.store.tables",
        "from hillseq.dynamics import step; import hillseq.dynamics.compiled.step as new; assert step is new",
        "from hillseq.dynamics.taylor import lanes; assert lanes.__name__ == 'hillseq.taylor._lanes'",
        "from hillseq import storage; from hillseq.store import tables; assert storage is tables",
        "import hillseq.reconstruction.way; hillseq.reconstruction.way.Way",
        "import hillseq.models; hillseq.models.estimate.Analysis",
        "from hillseq.sequences.spreading import *; block_moments, window_moments",
        "from hillseq.models.billiard import *; alpha, simulate",
    ],
    ids=range(8),
)
def test_an_old_path_works_however_a_new_process_reaches_it(program):
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize(
    "module", ["hillseq.sequences.spreading", "hillseq.dynamics.limits", "hillseq.replication"]
)
def test_a_name_that_never_was_is_missing(module):
    with pytest.raises(AttributeError, match=f"{module}' has no attribute 'absent'"):
        import_module(module).absent  # noqa: B018


def test_a_pickle_finds_a_class_that_has_moved_and_been_renamed():
    for path in (b"hillseq.limits", b"hillseq.dynamics.limits"):
        cost = pickle.loads(b"c" + path + b"\nCost\n.").of(
            25, {"cycles": 10, "transient": 0, "section": "y_up"}
        )
        assert cost.shards(4, 20) == [range(2), range(2, 4)]


def test_a_study_keeps_its_attributes():
    from hillseq.replication.study import Ensemble, Study

    study = Study(parse(layered(read_config(HERE / "544ff26/config.yaml"))))
    single = "kepler frozen_0_cloud frozen_pi_cloud frozen_0 drawn exact_sea frozen_0_held_out exact_held_out"
    assert all(isinstance(getattr(study, name), Ensemble) for name in [*single.split(), "exact_cloud"])
    counts = {"first_cycles": 3, "variants": 12, "model_tests": 3, "senses": 4, "slowed": 16, "slower": 5}
    assert {name: len(getattr(study, name)) for name in counts} == counts
    assert (len(study.evaporating), study.kepler.cost.megabytes(0)) == (4, 500)


def test_our_own_code_uses_no_old_path_or_name():
    """Reruns would not follow such an import."""
    old = MOVED.keys() | {f"hillseq.{name}" for name in _MOVED_NAMES}
    files = [*ROOT.glob("src/**/*.py"), *ROOT.glob("scripts/**/*.py"), *ROOT.glob("benchmarks/*.py")]
    for file in files:
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                assert not {node.module, *(f"{node.module}.{a.name}" for a in node.names)} & old, file
