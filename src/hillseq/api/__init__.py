"""The public names. Import them from `hillseq`."""

from hillseq.api._transferring import transfer_matrix
from hillseq.api.analysing import Pulses, compare_models, fit, markov_test, sequence, summary
from hillseq.api.drawing import plot, plot_comparison, plot_markov, plot_orbits
from hillseq.api.simulating import periodic_orbit, simulate, sticky_orbits
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.sequences._building import cut_pulses

__all__ = [
    "InputError",
    "Pulses",
    "System",
    "compare_models",
    "cut_pulses",
    "fit",
    "markov_test",
    "periodic_orbit",
    "plot",
    "plot_comparison",
    "plot_markov",
    "plot_orbits",
    "sequence",
    "simulate",
    "sticky_orbits",
    "summary",
    "transfer_matrix",
]
