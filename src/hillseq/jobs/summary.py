"""The closing lines of a run."""

import csv
from collections import Counter
from pathlib import Path

from hillseq.replication.ensembles import start_note
from hillseq.replication.verdicts import FITTED, KINDS, VERDICTS

_SUBJECTS = {
    FITTED: "Fitted values",
    "qualitative": "Qualitative statements",
    "formula": "Formulas",
    "added value": "c_s by the slopes of Fig. 4",
}
_PLURALS = {"agrees": "agree", "differs": "differ"}


def _counted(count: int, verdict: str) -> str:
    return f"{count} {verdict if count == 1 else _PLURALS.get(verdict, verdict)}"


def summary(
    page: Path | None, claims: Path | None, starts: Path | None, article: Path | None = None, caveat: str = ""
) -> list[str]:
    """Return a run's closing lines: its verdicts, any dependence on the start, and where to read on.

    A `caveat` follows the verdicts, if there are any.
    """
    lines = []
    if claims and claims.exists():
        with claims.open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        counts = Counter((row.get("kind"), row["verdict"]) for row in rows)
        agreeing = Counter((row.get("kind"), row.get("robust")) for row in rows if row["verdict"] == "agrees")
        if not any(word for _, word in counts):
            lines.append("No verdict is given: that needs the paper's parameters and exact crossings.")
            caveat = ""
        for kind in KINDS:
            if tally := [_counted(counts[kind, word], word) for word in VERDICTS if counts[kind, word]]:
                robust, dependent = agreeing[kind, "yes"], agreeing[kind, "no"]
                line = f"{_SUBJECTS[kind]}: {', '.join(tally)}."
                if robust or dependent:
                    line += f" Of those that agree: {robust} robust, {dependent} dependent on the protocol."
                if unresolved := agreeing[kind, "unresolved"]:
                    line += f" For {unresolved}, another ensemble or width is inconclusive."
                lines.append(line)
        if caveat:
            lines.append(caveat)
    if starts and starts.exists():
        lines.append(start_note(starts))
    if page and page.exists():
        lines.append(f"The report is {page.resolve()}")
    if article and article.exists():
        lines.append(f"The article is {article.resolve()}")
    return lines
