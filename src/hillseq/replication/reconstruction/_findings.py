"""What the report and the article say of the search for a fixed-step sampling."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from hillseq.replication.reconstruction._scores import READING


def _decoy_rows(decoys: pd.DataFrame) -> list[Any]:
    """Summarise the search on synthetic tables, exact and sampled: how often it is right, and its counts."""
    found = decoys[[f"found_{name}" for name in READING]].to_numpy() == decoys[READING].to_numpy()
    truth = decoys.sampling.gt(0).map({False: "exact", True: "sampled"})
    groups = decoys.assign(found=found.all(axis=1)).groupby(truth)
    counts = groups[["within_true", "best_wrong", "best_exact", "best_sampled"]].median()
    return list(counts.assign(tables=groups.size(), found=groups.found.mean()).itertuples())


def _variations(table: Path, chosen: dict[str, Any]) -> list[Any]:
    """Return the further changes that were tried. The article does without them, so they may be missing."""
    if not table.exists():
        return []
    variations = pd.read_csv(table)
    unchanged = variations.name.eq("step") & variations.areas.eq(chosen["areas"])
    unchanged &= np.isclose(variations.sampling, chosen["sampling"])
    shown = variations.assign(name=variations.name.mask(unchanged, "no change"))
    return list(shown[shown.name != "step"].itertuples())


def search_findings(tables: Path, chosen: dict[str, Any]) -> dict[str, Any]:
    """Summarise the search, from the folder of its `tables` and the config's section `reconstruction`."""
    ranking, decoys = (pd.read_csv(tables / f"reconstruction_{name}.csv") for name in ("ranking", "decoys"))
    winner = ranking.iloc[0]
    best_exact, best_sampled = (
        ranking.within[side].iloc[0] for side in (ranking.sampling == 0, ranking.sampling > 0)
    )
    exact_truths, sampled_truths = decoys[decoys.sampling == 0], decoys[decoys.sampling > 0]
    return {
        "readings": len(ranking),
        "winner": winner,
        "is_chosen": all(
            winner[name] == chosen[name] for name in [*READING, "frozen_cycles", "driven_cycles"]
        ),
        "best_exact": best_exact,
        "best_sampled": best_sampled,
        "decoys": _decoy_rows(decoys),
        "exact_as_poor": (exact_truths.best_exact <= best_exact).mean(),
        "sampled_as_poor": (sampled_truths.best_sampled <= best_sampled).mean(),
        "variations": _variations(tables / "reconstruction_variations.csv", chosen),
    }
