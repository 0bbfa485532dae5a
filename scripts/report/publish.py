"""Copy the results into the committed snapshot, and bring the README's scoreboard up to date."""

import shutil
from pathlib import Path

from hillseq.errors import InputError
from hillseq.jobs.script import run
from hillseq.replication.report import render, scores
from hillseq.store.atomic import atomic


def main(*, markdown: Path, tables: list[Path], figures: list[Path], chosen: dict) -> None:
    snapshot = markdown.parent / "published"
    for source, name in [(markdown, "README.md"), *((file, file.name) for file in [*tables, *figures])]:
        with atomic(snapshot / name) as partial:
            shutil.copyfile(source, partial)
    root = Path(__file__).resolve().parents[2]
    if snapshot.resolve() == root / "results" / "published":
        before, opening, rest = (root / "README.md").read_text("utf-8").partition("<!-- scoreboard -->\n")
        _, closing, after = rest.partition("<!-- /scoreboard -->")
        if not closing:
            raise InputError("README.md has lost its <!-- scoreboard --> and <!-- /scoreboard --> lines")
        context = scores(snapshot, snapshot / "sampled.csv")
        scoreboard = render(root / "report" / "scoreboard.md", chosen=chosen, **context)
        with atomic(root / "README.md") as partial:
            partial.write_text(before + opening + scoreboard + closing + after, "utf-8")


if __name__ == "__main__":
    run(main)
