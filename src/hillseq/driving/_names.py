"""The study's names and defaults, which the command and the workflow need before it runs."""

PARTS = {
    "landscape_energy": ["line"],
    "landscape_phase": ["line"],
    "spreading": ["energies"],
    "pulses": ["recurrences"],
    "rate_scan": ["laws", "excess", "limit"],
    "transport": ["convergence"],
}
"""Each part of the study, with the further tables that it may have."""
PRECISION, FINEST, COARSEST = 0.1, 0.005, 0.5
WHOLE_SURFACE = "the energy surface"
"""What the starts must fill, for the transport's prediction to be one for their rate scan."""
