"""The columns that name a row in each published table."""

KEYS = {
    "appendix_d.csv": ["case", "region", "quantity"],
    "claims.csv": ["id"],
    "sensitivity.csv": ["variant", "case", "region", "quantity"],
}
"""The tables that hold the verdicts of the replication → the columns that name a row of each."""

ALL_KEYS = KEYS | {
    "c_s_slopes.csv": ["id", "ensemble", "width", "first_cycle", "last_cycle"],
    "drive_then_freeze.csv": ["ensemble", "width"],
    "timescales.csv": ["case", "lag", "number"],
    "chapman_kolmogorov.csv": ["case", "start", "end", "lag"],
    "islands.csv": ["shape", "period", "x"],
    "sampled.csv": ["case", "region", "quantity"],
    "reconstruction.csv": ["case", "sampling", "areas", "pulse", "cycles"],
    "reconstruction_ranking.csv": ["sampling", "areas", "pulse"],
    "reconstruction_decoys.csv": ["sampling", "areas", "pulse"],
    "reconstruction_variations.csv": ["name", "sampling", "areas"],
    "beyond.csv": ["question", "case", "quantity"],
    "island_colours.csv": ["sample", "reading", "pulse", "family", "quantity"],
    "barrier.csv": ["ensemble", "way", "case"],
    "transfer.csv": ["energy", "tau"],
    "transfer_convergence.csv": ["energy", "tau"],
    "slow_limit.csv": ["case", "rate", "quantity"],
    "slow_limit_phases.csv": ["rate", "theta_over_pi"],
    "action_steps.csv": ["g", "orbit", "resonance"],
    "slow_limit_theory.csv": ["case", "starts", "direction", "rate", "quantity"],
    "prediction.csv": ["model", "near", "tau"],
    "stays.csv": ["family", "t"],
    "driven_parts.csv": ["part", "tau"],
    "model_comparison.csv": ["case", "model", "tau"],
    "model_survival.csv": ["case", "model", "region", "tau"],
    "model_misfit.csv": ["case", "model"],
    "model_parameters.csv": ["case", "quantity"],
    "reversal.csv": ["case", "cycles", "quantity", "sense"],
    "slow_driving.csv": ["start", "rate", "first_cycle", "last_cycle", "quantity"],
    "dissipation.csv": ["case", "rate", "quantity"],
    "evaporation.csv": ["eps", "cycles"],
    "half_lives.csv": ["eps"],
    "sticking.csv": ["time"],
    "tails.csv": ["case", "law"],
}
"""The same for every table. Rows that share their keys are told apart by their order."""

FOUND_ROWS = {
    "islands.csv",
    "island_colours.csv",
    "stays.csv",
    "beyond.csv",
    "sticking.csv",
    "tails.csv",
    "action_steps.csv",
}
"""The tables whose rows depend on what a sample happens to hold, such as a rarely visited island."""
