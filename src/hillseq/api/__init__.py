"""The public names. Import them from `hillseq`."""

from hillseq.api._chaos_maps import chaos_indicators, chaos_map
from hillseq.api._integrating import integrate
from hillseq.api._section_pictures import plot_chaos, plot_section
from hillseq.api._transferring import transfer_matrix
from hillseq.api.analysing import Pulses, compare_models, fit, markov_test, sequence, summary
from hillseq.api.drawing import plot, plot_comparison, plot_markov, plot_orbits
from hillseq.api.simulating import periodic_orbit, simulate, sticky_orbits
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.flows._hamiltonian import Hamiltonian
from hillseq.sequences._building import cut_pulses

__all__ = [
    "Hamiltonian",
    "InputError",
    "Pulses",
    "System",
    "chaos_indicators",
    "chaos_map",
    "compare_models",
    "cut_pulses",
    "fit",
    "integrate",
    "markov_test",
    "periodic_orbit",
    "plot",
    "plot_chaos",
    "plot_comparison",
    "plot_markov",
    "plot_orbits",
    "plot_section",
    "sequence",
    "simulate",
    "sticky_orbits",
    "summary",
    "transfer_matrix",
]
