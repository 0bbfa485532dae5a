"""Python's collector, set for a process that is ours: a command, a job or a run of Snakemake."""

import gc


def collect_seldom() -> None:
    """What has been imported stays, and so does most of what compiling and drawing make."""
    gc.freeze()
    gc.set_threshold(50_000)
