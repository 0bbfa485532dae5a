"""The closing lines of a run."""

import csv
from collections import Counter
from pathlib import Path

from hillseq.replication.verdicts import VERDICTS


def summary(page: Path | None, claims: Path | None) -> list[str]:
    """How the verdicts fell and where the report is, as far as those files exist."""
    lines = []
    if claims and claims.exists():
        with claims.open(encoding="utf-8", newline="") as file:
            counts = Counter(row["verdict"] for row in csv.DictReader(file))
        if counts[""]:
            lines.append("These are not the paper's parameters, so no verdict is given.")
        else:
            tally = ", ".join(f"{counts[word]} {word}" for word in VERDICTS)
            lines.append(f"Verdicts on {counts.total()} claims: {tally}.")
    if page and page.exists():
        lines.append(f"The report is {page.resolve()}")
    return lines
