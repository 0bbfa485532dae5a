"""Poincaré sequencing of the driven three-body problem, a Hamiltonian, a map or a signal. See docs/api.md."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from hillseq.aliases import MOVED, MovedModules

if TYPE_CHECKING:
    from hillseq.api import (
        Hamiltonian,
        InputError,
        Map,
        System,
        chaos_indicators,
        chaos_map,
        compare_models,
        continue_orbit,
        cut_pulses,
        enclosed_volume,
        fit,
        integrate,
        landscape,
        load,
        lyapunov_spectrum,
        markov_test,
        periodic_orbit,
        plot,
        plot_chaos,
        plot_comparison,
        plot_markov,
        plot_orbits,
        plot_section,
        pulse_statistics,
        rate_scan,
        sample,
        save,
        sequence,
        simulate,
        slow_limit,
        spreading,
        sticky_orbits,
        study,
        summary,
        system_of,
        transfer_matrix,
        transport,
    )

__version__ = "0.2.0"
__all__ = [
    "Hamiltonian",
    "InputError",
    "Map",
    "System",
    "chaos_indicators",
    "chaos_map",
    "compare_models",
    "continue_orbit",
    "cut_pulses",
    "enclosed_volume",
    "fit",
    "integrate",
    "landscape",
    "load",
    "lyapunov_spectrum",
    "markov_test",
    "periodic_orbit",
    "plot",
    "plot_chaos",
    "plot_comparison",
    "plot_markov",
    "plot_orbits",
    "plot_section",
    "pulse_statistics",
    "rate_scan",
    "sample",
    "save",
    "sequence",
    "simulate",
    "slow_limit",
    "spreading",
    "sticky_orbits",
    "study",
    "summary",
    "system_of",
    "transfer_matrix",
    "transport",
]

sys.meta_path.insert(0, MovedModules())  # first, since an upgrade can leave old files behind


def __getattr__(name: str) -> Any:
    """Import on first use, so that a workflow job loads only what it needs."""
    if f"hillseq.{name}" in MOVED:
        return import_module(f"hillseq.{name}")
    if name not in __all__:
        raise AttributeError(f"module 'hillseq' has no attribute {name!r}")
    return getattr(import_module("hillseq.api"), name)
