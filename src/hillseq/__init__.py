"""Poincaré sequencing of the driven three-body problem."""
