"""Import paths and names of earlier releases, which keep working. hillseq's own code uses none of them."""

import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

MOVED = {
    # Released in commit abe1694. Some of these lead to a path that has moved in its turn.
    "hillseq.config": ["hillseq.configuration.sections", "hillseq.configuration.model"],
    "hillseq.config_files": ["hillseq.configuration.files"],
    "hillseq.curves": ["hillseq.store.curves"],
    "hillseq.dynamics.caching": ["hillseq.dynamics.compiled.caching"],
    "hillseq.dynamics.convolution": ["hillseq.dynamics.taylor.convolution"],
    "hillseq.dynamics.kernel": ["hillseq.dynamics.compiled.kernel"],
    "hillseq.dynamics.lanes": ["hillseq.dynamics.taylor.lanes"],
    "hillseq.dynamics.roots": ["hillseq.dynamics.taylor.roots"],
    "hillseq.dynamics.sea": ["hillseq.dynamics.starts"],
    "hillseq.dynamics.series": ["hillseq.dynamics.taylor.series"],
    "hillseq.dynamics.stages": ["hillseq.dynamics.taylor.stages"],
    "hillseq.dynamics.step": ["hillseq.dynamics.compiled.step"],
    "hillseq.ensembles": ["hillseq.store.ensembles"],
    "hillseq.job": ["hillseq.jobs.positional"],
    "hillseq.landscapes": ["hillseq.store.landscapes"],
    "hillseq.limits": ["hillseq.dynamics.limits"],
    "hillseq.sources": ["hillseq.jobs.sources"],
    "hillseq.storage": ["hillseq.store.tables"],
    "hillseq.text": ["hillseq.signals.text"],
    # Released in commit 544ff26.
    "hillseq.dynamics.compiled.calling": ["hillseq.taylor._calling"],
    "hillseq.dynamics.islands": ["hillseq.extensions.islands._families"],
    "hillseq.dynamics.limits": [
        "hillseq.configuration._splitting",
        "hillseq.dynamics._cost",
        "hillseq.core._limits",
    ],
    "hillseq.dynamics.locking": ["hillseq.extensions.islands._locking"],
    "hillseq.dynamics.shores": ["hillseq.extensions.islands._shores"],
    "hillseq.dynamics.starts": ["hillseq.dynamics._sea"],
    "hillseq.dynamics.taylor": ["hillseq.taylor"],
    "hillseq.dynamics.taylor.convolution": ["hillseq.taylor._convolution"],
    "hillseq.dynamics.taylor.lanes": ["hillseq.taylor._lanes"],
    "hillseq.dynamics.taylor.planning": ["hillseq.taylor._planning"],
    "hillseq.dynamics.taylor.rewriting": ["hillseq.taylor._rewriting"],
    "hillseq.dynamics.taylor.roots": ["hillseq.taylor._roots"],
    "hillseq.dynamics.taylor.series": ["hillseq.taylor._series"],
    "hillseq.dynamics.taylor.stages": ["hillseq.taylor._stages"],
    "hillseq.dynamics.workers": [
        "hillseq.dynamics.compiled._workers",
        "hillseq.kernels._threads",
    ],
    "hillseq.jobs.draws": ["hillseq.jobs._sampling_jobs"],
    "hillseq.jobs.positional": ["hillseq._retired.positional"],
    "hillseq.models.billiard": ["hillseq.billiard._theory", "hillseq.billiard._particles"],
    "hillseq.models.comparison": ["hillseq.estimators._comparison"],
    "hillseq.models.dissipation": ["hillseq.estimators._heat"],
    "hillseq.models.estimate": ["hillseq.estimators._analysis"],
    "hillseq.models.intervals": ["hillseq.estimators._intervals"],
    "hillseq.models.measure": ["hillseq.estimators._measure"],
    "hillseq.models.summary": ["hillseq.estimators._in_words"],
    "hillseq.plotting.appendix": ["hillseq.replication._appendix_d"],
    "hillseq.plotting.draws": ["hillseq.replication.reconstruction._panels"],
    "hillseq.reconstruction": ["hillseq.replication.reconstruction"],
    "hillseq.reconstruction.decoys": ["hillseq.replication.reconstruction._decoys"],
    "hillseq.reconstruction.draws": ["hillseq.replication.reconstruction._draws"],
    "hillseq.reconstruction.findings": ["hillseq.replication.reconstruction._findings"],
    "hillseq.reconstruction.recovery": ["hillseq.replication.reconstruction._recovery"],
    "hillseq.reconstruction.scores": ["hillseq.replication.reconstruction._scores"],
    "hillseq.reconstruction.stages": ["hillseq.replication.reconstruction._candidates"],
    "hillseq.reconstruction.way": ["hillseq.replication.reconstruction._sampling_scheme"],
    "hillseq.replication.article": ["hillseq.replication.publishing._article"],
    "hillseq.replication.batches": ["hillseq.replication.ensembles._batches"],
    "hillseq.replication.beyond": ["hillseq.extensions._headlines"],
    "hillseq.replication.contents": ["hillseq.replication.publishing._contents"],
    "hillseq.replication.evidence": ["hillseq.replication.claims._evidence"],
    "hillseq.replication.formulas": ["hillseq.replication.claims._formulas"],
    "hillseq.replication.islands": ["hillseq.extensions.islands._stored"],
    "hillseq.replication.measurements": ["hillseq.replication.claims._measurements"],
    "hillseq.replication.quoted": ["hillseq.replication.publishing._quoted"],
    "hillseq.replication.readings": ["hillseq.replication.ensembles._sensitivity_cases"],
    "hillseq.replication.readme": ["hillseq.replication.publishing._pages"],
    "hillseq.replication.recording": ["hillseq.replication.ensembles._recording"],
    "hillseq.replication.regions": ["hillseq.replication.claims._regions"],
    "hillseq.replication.report": ["hillseq.replication.publishing._report"],
    "hillseq.replication.snapshot": ["hillseq.replication.publishing._snapshot"],
    "hillseq.replication.starts": ["hillseq.replication.ensembles._start_note"],
    "hillseq.replication.study": ["hillseq.extensions._study"],
    "hillseq.replication.tables": ["hillseq.replication._appendix_d"],
    "hillseq.replication.transients": ["hillseq.replication.ensembles._transients"],
    "hillseq.replication.words": ["hillseq.replication._words"],
    "hillseq.sequences.loops": ["hillseq.sequences._loops"],
    "hillseq.sequences.parts": ["hillseq.extensions.prediction._parts"],
    "hillseq.signals.layout": ["hillseq.signals._header"],
    "hillseq.signals.pulses": ["hillseq.signals._selection"],
    "hillseq.signals.tables": ["hillseq.signals._file_table"],
    # Released in commit 4fec2cf. A pickled Hamiltonian names the private ones.
    "hillseq.dynamics.periodic": ["hillseq.core._periodic"],
    "hillseq.flows._parsing": ["hillseq.formulas._parser"],
    "hillseq.flows._resolving": ["hillseq.flows._structure"],
}
"""A released module's path → the module that it became, or those that it was split into."""

_MOVED_NAMES = {
    "commands.options.state_from": "_retired.functions.state_from",
    "configuration.files.check_nesting": "signals._yaml_files.check_nesting",
    "dynamics.cloud.microcanonical_states": "dynamics._starts.microcanonical_states",
    "dynamics.cloud.start_on_section": "dynamics._starts.start_on_section",
    "dynamics.compiled.kernel.Y_UP": "dynamics.compiled.settings.Y_UP",
    "dynamics.compiled.step.CLEARANCE": "dynamics.compiled.layout.CLEARANCE",
    "dynamics.compiled.step.work_rows": "dynamics.compiled.layout.work_rows",
    "dynamics.integrator.LANES": "dynamics.orbits.LANES",
    "dynamics.integrator.MAX_ROWS": "kernels._threads.MAX_ROWS",
    "dynamics.limits.Cost": "configuration._splitting.JobCost",
    "dynamics.orbits.Orbits": "core._orbits.Orbits",
    "dynamics.orbits.Status": "core._status.Status",
    "dynamics.orbits.TOLERANCE": "core._settings.TOLERANCE",
    "dynamics.periodic.CLOSED": "_retired.functions.CLOSED",
    "dynamics.periodic.Follow": "_retired.functions.Follow",
    "dynamics.periodic.Shot": "_retired.functions.Shot",
    "dynamics.periodic.periodic_orbit": "dynamics._hill_orbits.periodic_orbit",
    "dynamics.shapes.Section": "extensions.islands._unrolled.UnrolledSection",
    "dynamics.taylor.series.growth": "_retired.functions.growth",
    "jobs.project.RUNNER_MB": "jobs._memory_needs.RUNNER_MB",
    "jobs.project.SMALL_MB": "jobs._memory_needs.SMALL_MB",
    "models.dissipation.SLOWEST": "estimators._extrapolation.SLOWEST",
    "models.dissipation.senses_by_cycle": "estimators._reversal.senses_by_cycle",
    "models.dissipation.slow_limit": "estimators._extrapolation.slow_limit",
    "models.dissipation.two_senses": "_retired.functions.two_senses",
    "models.estimate.REGIONS": "estimators._measure.REGIONS",
    "models.estimate.analyse_pulses": "replication.ensembles._fitting.analyse_pulses",
    "models.summary.summarise": "_retired.functions.summarise",
    "plotting.style.CASE_NAMES": "replication._words.CASE_NAMES",
    "reconstruction.way.Way": "replication.reconstruction._sampling_scheme.SamplingScheme",
    "replication.article.Article": "replication.publishing._article.TypesetArticle",
    "replication.beyond.Rows": "_retired.functions.Rows",
    "replication.beyond.TITLES": "replication.publishing._own_results.TITLES",
    "replication.beyond.sections": "replication.publishing._own_results.sections",
    "replication.measurements.QUARTERS": "replication.claims._cloud_widths.QUARTERS",
    "replication.measurements.spreading": "_retired.spreading_claims.spreading",
    "replication.measurements.direction": "_retired.functions.direction",
    "replication.paper.PULSES": "configuration._papers_setup.PULSES",
    "replication.paper.is_papers_setup": "configuration._papers_setup.is_papers_setup",
    "replication.readings.Reading": "replication.ensembles._sensitivity_cases.SensitivityCase",
    "replication.study.Ensemble": "replication.ensembles._ensemble.Ensemble",
    "replication.study.FINE_SAMPLES": "replication.ensembles._protocol.FINE_SAMPLES",
    "replication.study.SAMPLES_PER_CYCLE": "replication.ensembles._protocol.SAMPLES_PER_CYCLE",
    "replication.tables.rounded": "replication.publishing._rounding.rounded",
    "replication.tables.with_interval": "replication.publishing._rounding.with_interval",
    "replication.words.words": "replication._words.in_words",
    "sequences.loops.digitise": "_retired.functions.digitise",
    "sequences.parts.Piece": "extensions.prediction._parts.DrivenPiece",
    "sequences.parts.Pieces": "extensions.prediction._parts.DrivenPieces",
    "sequences.pulses.pulse_values": "dynamics._force.pulse_values",
    "sequences.sequence.TABLE_COLUMNS": "sequences._building.TABLE_COLUMNS",
    "sequences.sequence.cut_pulses": "sequences._building.cut_pulses",
    "sequences.sequence.from_pulses": "sequences._building.from_pulses",
    "sequences.sequence.from_table": "_retired.functions.from_table",
    "sequences.spreading.block_moments": "_retired.functions.block_moments",
    "sequences.spreading.variance": "_retired.functions.variance",
    "sequences.stays.runs_of": "sequences._runs.runs_of",
    "sequences.streams.Quantiles": "sequences._quantiles.Quantiles",
    "sequences.streams.quantiles": "sequences._quantiles.quantiles",
    "sequences.survival.run_counts": "sequences._runs.run_counts",
    "signals.binary.MAX_CELLS": "signals._array_limits.MAX_CELLS",
    "signals.binary.MAX_ROWS": "signals._array_limits.MAX_ROWS",
    "signals.layout.Grid": "signals._header.RawColumns",
    "signals.pulses.table_pulses": "_retired.functions.table_pulses",
    "signals.tables.Table": "signals._file_table.FileTable",
}
"""A released name that left its module or was renamed → what it is now. Both are relative to `hillseq`."""


def _by_module(qualified: dict[str, str]) -> dict[str, dict[str, str]]:
    modules: dict[str, dict[str, str]] = {}
    for path, target in qualified.items():
        module, _, name = path.rpartition(".")
        modules.setdefault(module, {})[name] = target
    return modules


_LOST_NAMES = _by_module({f"hillseq.{old}": f"hillseq.{new}" for old, new in _MOVED_NAMES.items()})
_LOST_MODULES = _by_module({path: path for path in MOVED})


def _public_names(module: ModuleType) -> list[str]:
    parts = map(import_module, MOVED.get(module.__name__, []))
    names = {*vars(module), *_LOST_NAMES.get(module.__name__, {}), *(n for part in parts for n in dir(part))}
    return sorted(name for name in names if not name.startswith("_"))


def _released_attribute(module: ModuleType, name: str, door: Callable[[str], Any] | None = None) -> Any:
    """Serve as the `__getattr__` of a module that has lost a name or a submodule, or has itself moved."""
    path = module.__name__
    if name == "__all__":  # for `import *`
        return _public_names(module)
    if target := _LOST_NAMES.get(path, {}).get(name):
        home, _, new_name = target.rpartition(".")
        return getattr(import_module(home), new_name)
    if name in _LOST_MODULES.get(path, {}):
        return import_module(f"{path}.{name}")
    for part in map(import_module, MOVED.get(path, [])):
        if not name.startswith("__") and hasattr(part, name):
            return getattr(part, name)
    if door:
        return door(name)
    raise AttributeError(f"module {path!r} has no attribute {name!r}")


class _LoaderWithReleasedNames(SourceFileLoader):
    """Loads a module that is still in its place, and gives it back the names that it has lost."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        door = vars(module).get("__getattr__")
        vars(module)["__getattr__"] = partial(_released_attribute, module, door=door)


class MovedModules(MetaPathFinder, Loader):
    """The import hook, on `sys.meta_path`, that answers for released paths and names."""

    def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        if name in MOVED:
            return ModuleSpec(name, self, is_package=name in _LOST_MODULES)
        if name not in _LOST_NAMES and name not in _LOST_MODULES:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin:
            spec.loader = _LoaderWithReleasedNames(name, spec.origin)
        return spec

    def exec_module(self, module: ModuleType) -> None:
        """Bind a path that moved whole to the very module that it became, and any other to a view."""
        path = module.__name__
        if len(MOVED[path]) == 1 and path not in _LOST_NAMES and path not in _LOST_MODULES:
            sys.modules[path] = import_module(*MOVED[path])
        else:
            module.__doc__ = f"A released path. Most of its contents are now in {', '.join(MOVED[path])}."
            vars(module)["__getattr__"] = partial(_released_attribute, module)
            vars(module)["__dir__"] = partial(_public_names, module)
