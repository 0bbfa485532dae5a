"""How many threads to use unless told."""

import os


def usable_cpus() -> int:
    """Count the CPUs that this process may use. A batch system may allow fewer than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
