"""Trapping episodes, or *stays*: unbroken runs of pulses that are near one sticky region or another."""

import numpy as np

from hillseq.sequences._runs import runs_of


def stay_kinds(region: np.ndarray, trajectory: np.ndarray) -> np.ndarray:
    """Label each pulse with the region in which its trapping episode spends most pulses.

    `region` numbers the sticky region near each pulse, from 1. Pulses near none have 0, and keep it.
    """
    _, lengths = runs_of(region > 0, trajectory)
    stay, regions = np.repeat(np.arange(len(lengths)), lengths), region.max() + 1
    pulses = np.bincount(stay * regions + region, minlength=len(lengths) * regions)
    return pulses.reshape(-1, regions).argmax(axis=1)[stay]


def pairs_within(lengths: np.ndarray, owner: np.ndarray, owners: int, most: int) -> np.ndarray:
    """Count the pairs of pulses that lie t apart within one run, Σ max(L - t, 0) over runs of length L.

    Each run has one of `owners` owners, such as a kind of trap. Returns shape (owners, most + 1), for t from
    0 to `most`.
    """
    cell, cells = owner * (most + 2) + np.minimum(lengths, most + 1), owners * (most + 2)
    runs, pulses = (
        np.cumsum(np.bincount(cell, weights, cells).reshape(owners, -1)[:, :0:-1], axis=1)[:, ::-1]
        for weights in (None, lengths)
    )  # of those longer than t
    return pulses - np.arange(most + 1) * runs
