"""The public names. Import them from `hillseq`."""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.api._chaos import chaos_indicators, chaos_map, lyapunov_spectrum
    from hillseq.api._driving import pulse_statistics, rate_scan, spreading
    from hillseq.api._families import continue_orbit
    from hillseq.api._files import load, save, system_of
    from hillseq.api._orbits import integrate
    from hillseq.api._phase_space_pictures import plot_chaos, plot_section
    from hillseq.api._slow_limit import slow_limit
    from hillseq.api._starts import sample
    from hillseq.api._study import study
    from hillseq.api._surfaces import enclosed_volume, landscape, transport
    from hillseq.api._transfer import transfer_matrix
    from hillseq.api.analysing import Pulses, compare_models, fit, markov_test, sequence, summary
    from hillseq.api.drawing import plot, plot_comparison, plot_markov, plot_orbits
    from hillseq.api.simulating import periodic_orbit, simulate, sticky_orbits
    from hillseq.dynamics.system import System
    from hillseq.errors import InputError
    from hillseq.flows import Hamiltonian
    from hillseq.maps import Map
    from hillseq.sequences import cut_pulses
else:
    __getattr__ = front_door(__name__, __file__)

__all__ = [
    "Hamiltonian",
    "InputError",
    "Map",
    "Pulses",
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
