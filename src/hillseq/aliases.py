"""Import paths of earlier releases, which keep working."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MOVED = {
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
}
"""Old path → the module that it is now, or those that it was split into."""


class MovedModules(MetaPathFinder, Loader):
    """On `sys.meta_path`, this answers imports of the old paths."""

    def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        parts = [import_module(name) for name in MOVED[module.__name__]]
        if len(parts) == 1:
            sys.modules[module.__name__] = parts[0]
            return
        for part in parts:
            vars(module).update({name: value for name, value in vars(part).items() if name[0] != "_"})
