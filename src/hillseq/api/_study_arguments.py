"""Checking the arguments that the parts of the study share."""

import math
from typing import Any

import numpy as np

from hillseq.api._arguments import motion_of
from hillseq.core import Dynamics
from hillseq.cpus import usable_cpus
from hillseq.driving import Engine
from hillseq.errors import InputError, checked


def engine_of(system: Dynamics, tolerance: float, escape_radius: float | None, threads: int | None) -> Engine:
    """Return what runs a part of the study, by default on all CPUs."""
    threads = usable_cpus() if threads is None else threads
    motion = motion_of(system, tolerance=tolerance, escape_radius=escape_radius, threads=threads)
    return Engine(system, motion.tolerance, motion.escape_radius, motion.threads)


def phase_of(starts: Any, theta0: float | None) -> float:
    """Return the phase that is given, or else the one that a table of starts remembers, or else 0."""
    attrs = getattr(starts, "attrs", None)
    remembered = attrs.get("theta0", 0.0) if isinstance(attrs, dict) else 0.0
    return checked(float, theta0=remembered if theta0 is None else theta0)


def number_list(**argument: Any) -> list[float]:
    """Convert one keyword argument, which is a number or several, to a list."""
    ((name, values),) = argument.items()
    return checked(list[float], **{name: np.atleast_1d(np.asarray(values, object)).tolist()})


def within(low: int, high: int, **argument: int) -> int:
    """Return one keyword argument, which must be a whole number in this range."""
    ((name, _),) = argument.items()
    if not low <= (value := checked(int, **argument)) <= high:
        raise InputError(f"{name} must be from {low} to {high:,}, not {value}")
    return value


def energy_and_seed(energy: float, seed: int) -> tuple[float, int]:
    """Check the two numbers that choose the points of a surface."""
    if not math.isfinite(energy := checked(float, energy=energy)):
        raise InputError(f"the energy must be finite, not {energy}")
    return energy, within(0, 2**53, seed=seed)
