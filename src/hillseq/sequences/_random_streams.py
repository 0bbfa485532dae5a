"""Random streams by name, so that a change in one measurement does not move the intervals of the others."""

import zlib

import numpy as np


def named_stream(rng: np.random.Generator, name: str) -> np.random.Generator:
    """Return a new generator from the seed of `rng` and a `name`. Earlier draws do not change it."""
    seeds = rng.bit_generator.seed_seq
    assert isinstance(seeds, np.random.SeedSequence)
    key = (*seeds.spawn_key, zlib.crc32(name.encode()))
    return np.random.default_rng(np.random.SeedSequence(seeds.entropy, spawn_key=key))
