"""What the report and the article hold, in the report's order: the names of the figures and tables."""

FIGURES = [
    "fig01_landscape",
    "fig02_pulses",
    "fig03_energy",
    "fig04_spreading",
    "fig05_sequences",
    "fig06_pulse_map",
    "fig07_cloud",
    "fig08_matrix",
    "fig09_survival",
    "fig10_variance",
    "fig11_billiard",
    "fig12_cycle",
    "fig13_direction",
    "sensitivity",
    "mismatch_alternation",
    "mismatch_filling",
    "markov",
]
TABLES = [
    "claims.csv",
    "c_s_slopes.csv",
    "drive_then_freeze.csv",
    "appendix_d.csv",
    "appendix_d.tex",
    "sensitivity.csv",
    "timescales.csv",
    "chapman_kolmogorov.csv",
    "islands.csv",
]

RECONSTRUCTION_FIGURES = ["reconstruction_mechanism", "reconstruction_steps"]
RECONSTRUCTION_TABLES = [
    "reconstruction.csv",
    "reconstruction_ranking.csv",
    "reconstruction_decoys.csv",
    "reconstruction_variations.csv",
]

BEYOND_FIGURES = [
    "beyond_islands",
    "beyond_prediction",
    "beyond_transfer",
    "beyond_models",
    "beyond_slow_limit",
    "beyond_capture",
    "beyond_steps",
    "beyond_theory",
    "beyond_reversal",
    "beyond_tails",
]
BEYOND_TABLES = [
    "island_colours.csv",
    "barrier.csv",
    "transfer.csv",
    "transfer_convergence.csv",
    "prediction.csv",
    "stays.csv",
    "driven_parts.csv",
    "model_comparison.csv",
    "model_survival.csv",
    "model_misfit.csv",
    "model_parameters.csv",
    "reversal.csv",
    "slow_limit.csv",
    "slow_limit_phases.csv",
    "action_steps.csv",
    "slow_limit_theory.csv",
    "evaporation.csv",
    "half_lives.csv",
    "sticking.csv",
    "tails.csv",
]
BEYOND_SOURCES = ["islands.csv", *BEYOND_TABLES]
"""The tables that our own findings rest on: those of `beyond`, and one of the default run."""

ARTICLE_FIGURES = [
    "fig04_spreading",
    "fig06_pulse_map",
    "fig09_survival",
    "fig10_variance",
    "mismatch_alternation",
    "beyond_transfer",
    "beyond_slow_limit",
]
ARTICLE_TABLES = [
    *TABLES,
    "sampled.csv",
    "reconstruction_ranking.csv",
    "reconstruction_decoys.csv",
    "beyond.csv",
    "slow_limit.csv",
]
