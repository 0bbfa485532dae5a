"""The article: Typst sets the text of `report/article`, which takes every number from one run's tables."""

import json
import shutil
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import typst

from hillseq.configuration import PULSES
from hillseq.replication._small_runs import too_small_to_judge
from hillseq.replication._words import in_words
from hillseq.replication.claims import ALTERNATIVES, appendix_id
from hillseq.replication.paper import APPENDIX_D
from hillseq.replication.publishing._quoted import quoted_numbers
from hillseq.replication.publishing._report import caption_of, notes_of, scores
from hillseq.replication.reconstruction import search_findings
from hillseq.replication.verdicts import accepted_range


class TypesetArticle(NamedTuple):
    """The article's PDF, and the reasons, if any, why the results no longer support its text."""

    pdf: bytes
    objections: list[str]  # one for each result that a sentence rests on, and that has turned


def _fields(row: Any, *names: str) -> dict[str, Any]:
    return {name: getattr(row, name) for name in names}


def _appendix_row(row: Any, notes: Any) -> dict[str, Any]:
    low, high = accepted_range(row.quantity, APPENDIX_D[row.case, row.region, row.quantity])
    return _fields(row, "paper", "ours", "verdict", "sampled", "recovered") | {
        "id": appendix_id(row.case, row.region, row.quantity),
        "name": f"{in_words(row.case)}, {notes.quantity(row)}",
        "accepted": f"{max(low, 0):.3g} to {high:.3g}",
        "explanation": notes.explanation(row),
    }


def _search(tables: Path, chosen: dict[str, Any]) -> dict[str, Any]:
    search = search_findings(tables, chosen)
    counts = {name: search[name] for name in ("readings", "best_exact", "best_sampled", "exact_as_poor")}
    decoys = {row.Index: _fields(row, "tables", "found", "within_true") for row in search["decoys"]}
    return counts | {"is_chosen": bool(search["is_chosen"]), "decoys": decoys}


def article_results(texts: Path, tables: Path, config: dict[str, Any]) -> dict[str, Any]:
    """Gather all that the article may quote from a run's `tables`. `texts` is the `report` folder."""
    found, notes, chosen = scores(tables, tables / "sampled.csv"), notes_of(texts), config["reconstruction"]
    shown = "claim", "place", "kind", "criterion", "paper", "ours", "verdict"
    others = ["null_shown", "null_verdict", "robust", "ensemble"]
    others += [f"{data}_{part}" for data in ("check", *ALTERNATIVES) for part in ("shown", "verdict")]
    return {
        "config": config,
        "paper_pulses": PULSES,
        "kinds": [
            {"name": notes.kinds[kind], "total": sum(tally.values()), **tally, **found["robustness"][kind]}
            for kind, tally in found["kinds"].items()
        ],
        "claims": {row.id: _fields(row, *shown, *others) for row in found["claims"]},
        "appendix": [_appendix_row(row, notes) for row in found["appendix"]],
        "numbers": {name: number._asdict() for name, number in quoted_numbers(tables).items()},
        "search": _search(tables, chosen),
        "captions": {file.stem: caption_of(file) for file in sorted(texts.glob("captions/*.rst"))},
        "matching_protocols": found["matching"],
        "caveat": too_small_to_judge(config),
        "notes": {
            "rule": notes.rule,
            "sampling": notes.sampling(chosen),
        },
    }


def typeset(texts: Path, results: dict[str, Any], figures: list[Path]) -> TypesetArticle:
    """Typeset the article. Only Typst's own fonts are used, so the pages are the same on any machine."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for file in [*texts.glob("article/*.typ"), *figures]:
            shutil.copyfile(file, folder / file.name)
        (folder / "results.json").write_text(json.dumps(results, default=lambda number: number.item()))
        compiler = typst.Compiler(folder / "article.typ", ignore_system_fonts=True)
        objections = json.loads(compiler.query("<objection>", field="value"))
        pdf = compiler.compile(format="pdf")
    assert isinstance(pdf, bytes)
    return TypesetArticle(pdf, list(dict.fromkeys(objections)))
