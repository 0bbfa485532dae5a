"""Sizes past which a request is refused at once."""

MAX_CYCLES = 2e6
"""The most trajectory-cycles that one ensemble records: about 40 million pulses, held in memory."""
