"""The last axis of `window_moments`."""

MOMENTS = 4
WEIGHT, SUM, SQUARES, OVERLAP = range(MOMENTS)
