"""The indices along the last axis of `hillseq.sequences.spreading.window_moments`."""

MOMENTS = 4
WEIGHT, SUM, SQUARES, OVERLAP = range(MOMENTS)
