"""The share of red pulses, and how often red repeats, against the time since a frozen cloud was launched."""

import numpy as np
import pandas as pd

from hillseq.sequences.bins import RED, colours_between
from hillseq.sequences.resampling import resampled
from hillseq.store.ensembles import StoredPulses


def _shares(every: np.ndarray, red: np.ndarray, repeated: np.ndarray) -> np.ndarray:
    with np.errstate(invalid="ignore"):
        return np.array([red / every, repeated / red])


def red_history(
    pulses: StoredPulses,
    mean_f: float,
    edges: np.ndarray,
    windows: int,
    resamples: int,
    rng: np.random.Generator,
) -> dict[str, pd.DataFrame]:
    """Measure the red `share` of the pulses and their `P_s` in windows of equal length in log time.

    Each quantity gets a table of time, value, low and high, with 95% intervals from resampled trajectories.
    Pulse areas are centred on `mean_f` and coloured by the bin `edges`, so that runs can share one red bin.
    """
    cloud = pulses.made["cloud"]
    launch, size = max(cloud["transient"], 1), cloud["size"]
    times = np.geomspace(launch, launch + 2 * np.pi * cloud["cycles"], windows + 1)
    counts = np.zeros((3, size * windows))
    for chunk in pulses.chunks("area", "t", mean_f=mean_f):
        trajectory, red = chunk["trajectory"], colours_between(edges, chunk["value"]) == RED
        repeated = red & np.append(red[1:] & (np.diff(trajectory) == 0), False)
        cell = trajectory * windows + np.searchsorted(times[1:-1], chunk["t"] + launch)
        counts += [np.bincount(cell, weights, size * windows) for weights in (None, red, repeated)]
    tallies = list(counts.reshape(3, size, windows))
    values = _shares(*np.sum(tallies, axis=1))
    draws = [_shares(*draw) for draw in resampled(tallies, resamples, rng)]
    lows, highs = np.nanquantile(draws, [0.025, 0.975], axis=0)
    middles = np.sqrt(times[1:] * times[:-1])
    return {
        name: pd.DataFrame({"time": middles, "value": values[i], "low": lows[i], "high": highs[i]})
        for i, name in enumerate(["share", "P_s"])
    }
