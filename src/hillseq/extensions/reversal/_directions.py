"""The spreading and the gain in energy under a driving cycle, against those under its reverse."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.sequences.resampling import whole_band
from hillseq.sequences.spreading import central_width
from hillseq.store.ensembles import read_samples


def senses_by_cycle(
    changes: np.ndarray, cycles: np.ndarray, resamples: int, rng: np.random.Generator
) -> pd.DataFrame:
    """Compare the two directions of a driving cycle by S_E, the growth of Var(E), and the mean gain.

    `changes` holds the change in E after each number of `cycles`, as [trajectory, cycle, direction]. The
    column `sense` is forward, reversed, their difference, or `relative`: the difference over the size of the
    mean of both. `low` and `high` bound one cycle's value at 95%; `band_low` and `band_high` bound all cycles
    at once.
    """

    def measure(changes: np.ndarray) -> dict[tuple[str, str], np.ndarray]:
        found = {}
        for name, both in [
            ("S_E", central_width(changes)),
            ("variance_growth", np.nanvar(changes, axis=0) / cycles[:, None]),
            ("gain", np.nanmean(changes, axis=0) / cycles[:, None]),
        ]:
            forward, backward = both.T
            found[name, "forward"], found[name, "reversed"] = forward, backward
            found[name, "difference"] = forward - backward
            found[name, "relative"] = (forward - backward) / abs(both.mean(axis=1))
        return found

    draws = [measure(changes[rng.integers(len(changes), size=len(changes))]) for _ in range(resamples)]
    tables = []
    for (quantity, sense), curve in measure(changes).items():
        own = np.array([draw[quantity, sense] for draw in draws])
        table = pd.DataFrame({"cycles": cycles, "quantity": quantity, "sense": sense, "value": curve})
        table["low"], table["high"] = np.quantile(own, [0.025, 0.975], axis=0)
        table["band_low"], table["band_high"] = whole_band(curve, own, len(changes))
        tables.append(table)
    return pd.concat(tables).sort_values("cycles", kind="stable")


def reversal_table(
    cases: dict[str, tuple[Path, Path]], resamples: int, rng: np.random.Generator
) -> pd.DataFrame:
    """Return `reversal.csv`: `senses_by_cycle` for each case, from its forward and its reversed samples."""
    tables = []
    for case, files in cases.items():
        E = np.stack([read_samples(file).E for file in files], axis=-1)  # [trajectory, cycle, direction]
        table = senses_by_cycle(E[:, 1:] - E[:, :1], np.arange(1, E.shape[1]), resamples, rng)
        tables.append(table.assign(case=case, escaped=np.isnan(E).sum(axis=(0, 2))[table.cycles]))
    key = ["case", "cycles", "quantity", "sense"]
    return pd.concat(tables)[[*key, "value", "low", "high", "escaped", "band_low", "band_high"]]


def reversal_headlines(tables: Path) -> Iterator[tuple]:
    """Yield the differences between the two directions after the first cycle and each start's last.

    The gain can have either sign, so its difference is given in energy too.
    """
    table = pd.read_csv(tables / "reversal.csv")
    table = table[table.cycles.isin([1, *table.groupby("case").cycles.max()])]
    if "band_low" in table:  # a table of the first release has neither bands nor relative differences
        is_shown = (table.sense == "relative") | (table.quantity == "gain")
        table = table[is_shown].assign(low=table.band_low, high=table.band_high)
    words = {"difference": "forward less reversed", "relative": "forward less reversed, over their mean"}
    for r in table[table.sense.isin(words)].itertuples():
        yield r.case, f"{r.quantity} at cycle {r.cycles}: {words[r.sense]}", r.value, r.low, r.high
