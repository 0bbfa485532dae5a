"""An even sample of a large file of pulses, for a picture."""

from pathlib import Path

import numpy as np

from hillseq.store.tables import Table, count_rows, read_chunks


def thinned_pulses(path: Path, most: int) -> Table:
    """Read about so many rows at most, drawn at random: every n-th could miss most islands of a chain."""
    share, rng, parts = most / max(count_rows(path, "pulses"), 1), np.random.default_rng(0), []
    for chunk in read_chunks(path, "pulses"):
        kept = rng.random(len(chunk["t"])) < share
        parts.append({name: column[kept] for name, column in chunk.items()})
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
