"""Tuning Python's garbage collector in our own processes: a command, a job or a run of Snakemake."""

import gc


def collect_seldom() -> None:
    """Make garbage collection rare, since most of what imports, compiling and drawing create stays."""
    gc.freeze()
    gc.set_threshold(50_000)
