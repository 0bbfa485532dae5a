"""Statistics of pulse sequences: arrays in, numbers out, nothing about the three-body problem."""
