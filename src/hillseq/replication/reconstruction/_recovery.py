"""The chosen fixed-step sampling on fresh samples: which of the paper's values it recovers, and why."""

import pandas as pd

from hillseq.replication.reconstruction._scores import inside, papers_table


def medians(values: pd.DataFrame) -> pd.Series:
    """Return each column's median over the samples; NaN for a value that most of the samples lack."""
    return values.median().where(values.count() >= len(values) / 2)


def _cause(recovers: pd.Series) -> str:
    """Name the least change that brings a median inside the tolerance, from whether each way does so."""
    if not recovers.chosen:
        return ""
    if recovers.neither:
        return "the run's length and size"
    if recovers.missed and recovers.summed:
        return "either effect"
    return "missed crossings" if recovers.missed else "summed areas" if recovers.summed else "both effects"


def recovery_table(draws: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Return `sampled.csv`, with a row for each value of Appendix D; see docs/reconstruction.md."""
    parts = []
    for case, every in draws.items():
        paper, chosen = papers_table(case), every.xs("chosen", level="name")
        recovers = inside(every.groupby("name").apply(medians), paper)
        median, within = medians(chosen), inside(chosen, paper)
        columns = {
            "value": median,
            "lower_quartile": chosen.quantile(0.25).where(median.notna()),
            "upper_quartile": chosen.quantile(0.75).where(median.notna()),
            "paper": paper,
            "defined": chosen.notna().mean(),
            "below_paper": (chosen < paper).sum() / chosen.count(),
            "share_within": within.mean(),
            "recovered": recovers.loc["chosen"],
            "cause": recovers.apply(_cause),
            "case_within": within.sum(axis=1).median(),
        }
        rows = pd.DataFrame(columns).rename_axis(["region", "quantity"]).reset_index()
        parts.append(pd.concat([pd.Series(case, rows.index, name="case"), rows], axis=1))
    return pd.concat(parts, ignore_index=True)
