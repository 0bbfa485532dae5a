"""Find where a whole-sea trajectory enters a red stretch, and follow it there in fine steps."""

from pathlib import Path

import numpy as np

from hillseq.dynamics.cloud import start_on_section
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.system import System
from hillseq.job import Parameters, run
from hillseq.sequences.pulses import pulse_values, running_mean, sticky_stretches
from hillseq.storage import read_table, write_table

BEFORE, AFTER = 9, 18
"""Pulses kept around the entry. Many more, and rounding errors would grow into another orbit."""


def main(p: Parameters, source: Path, path: Path, pulses: Path) -> None:
    table, made = read_table(source, "pulses")
    system, trajectory = System(**made["system"]), table["trajectory"]
    height = pulse_values(table["F"], table["T"], "height")
    sticky = sticky_stretches(height, trajectory, **p["stretches"]) > 0
    contrast = running_mean(sticky, trajectory, AFTER) - np.roll(
        running_mean(sticky, trajectory, BEFORE), BEFORE
    )
    contrast[np.roll(trajectory, BEFORE) != trajectory] = np.nan
    entry = int(np.nanargmax(contrast[BEFORE:])) + BEFORE
    first, last = entry - BEFORE, entry + AFTER - 1

    start = start_on_section(system, table["x"][first], table["px"][first], table["E"][first])
    times = np.linspace(0, table["t"][last] + table["T"][last] - table["t"][first], 12_000)
    orbit = integrate(
        system, start, times[-1], frozen=True, times=times, tolerance=made["cloud"]["tolerance"]
    )
    x, y = orbit.samples[0, :, 1:3].T
    mean_f, kept = table["F"].sum() / table["T"].sum(), slice(first, last + 1)
    t = table["t"][kept] - table["t"][first]
    on_stretch = sticky[kept][np.searchsorted(t, times, side="right") - 1]
    signal = mean_f - system.f(x, y)
    write_table(path, {"t": times, "x": x, "y": y, "signal": signal, "sticky": on_stretch}, "path", made)
    write_table(pulses, {"t": t, "T": table["T"][kept], "height": height[kept]}, "heights", made)


if __name__ == "__main__":
    run(main)
