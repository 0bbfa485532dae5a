"""Stays: the unbroken runs of pulses that are near one sticky region or another."""

import numpy as np

from hillseq.sequences._runs import runs_of


def stay_kinds(region: np.ndarray, trajectory: np.ndarray) -> np.ndarray:
    """For each pulse of a stay, the region where that stay spends most. Region 0 is outside all of them."""
    _, lengths = runs_of(region > 0, trajectory)
    stay, regions = np.repeat(np.arange(len(lengths)), lengths), region.max() + 1
    pulses = np.bincount(stay * regions + region, minlength=len(lengths) * regions)
    return pulses.reshape(-1, regions).argmax(axis=1)[stay]


def pairs_within(lengths: np.ndarray, owner: np.ndarray, owners: int, most: int) -> np.ndarray:
    """[owner, t]: Σ max(L - t, 0) over its runs, for t up to `most`. That counts the pairs t apart in one."""
    cell, cells = owner * (most + 2) + np.minimum(lengths, most + 1), owners * (most + 2)
    runs, pulses = (
        np.cumsum(np.bincount(cell, weights, cells).reshape(owners, -1)[:, :0:-1], axis=1)[:, ::-1]
        for weights in (None, lengths)
    )  # of those longer than t
    return pulses - np.arange(most + 1) * runs
