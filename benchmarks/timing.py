"""What the comparisons with other integrators share."""

import platform
import re
from pathlib import Path

import llvmlite.binding
import numpy as np


def cpu() -> str:
    """The CPU's name and LLVM's name for its design, which belong beside every ratio."""
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{found[1] if found else platform.machine()} ({llvmlite.binding.get_host_cpu_name()})"


def rate_at(error: float, scan: list[np.ndarray]) -> float:
    """The rate at this median error, between the two tolerances of a scan that first enclose it.

    Each row of the scan begins with a rate and its error, and the tolerance falls from row to row.
    """
    rates, errors = np.log(scan).T[:2]
    reached = np.flatnonzero(errors <= np.log(error))[0]
    if reached == 0:
        raise ValueError(f"the scan's loosest tolerance already gives an error below {error:g}")
    pair = [reached, reached - 1]
    return float(np.exp(np.interp(np.log(error), errors[pair], rates[pair])))
