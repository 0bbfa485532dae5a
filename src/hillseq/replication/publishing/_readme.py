"""The parts of the README that state results, written from the published snapshot."""

from pathlib import Path
from typing import Any

from hillseq.errors import InputError
from hillseq.replication.publishing._quoted import quoted_numbers
from hillseq.replication.publishing._report import caption_of, render, scores


def refreshed_readme(root: Path, chosen: Any) -> str:
    """Return the README's text with its results rewritten from the published snapshot.

    Each `report/readme/NAME.md` goes between the README's lines <!-- NAME --> and <!-- /NAME -->.
    """
    snapshot, texts = root / "results" / "published", root / "report"
    numbers, readme = quoted_numbers(snapshot), (root / "README.md").read_text("utf-8")

    def quote(name: str) -> str:
        if numbers[name].objection:
            raise InputError(f"the README no longer holds: {numbers[name].objection}")
        return numbers[name].shown

    context = scores(snapshot, snapshot / "sampled.csv") | {
        "chosen": chosen,
        "quote": quote,
        "caption": lambda name: caption_of(texts / "captions" / f"{name}.rst"),
    }
    for template in sorted(texts.glob("readme/*.md")):
        before, opening, rest = readme.partition(f"<!-- {template.stem} -->\n")
        _, closing, after = rest.partition(f"<!-- /{template.stem} -->")
        if not closing:
            raise InputError(
                f"README.md has lost its <!-- {template.stem} --> or <!-- /{template.stem} --> line"
            )
        readme = before + opening + render(template, **context) + closing + after
    return readme
