"""Copy the results into the committed snapshot, and bring the README's results up to date."""

import shutil
from pathlib import Path

from hillseq.jobs.script import run
from hillseq.replication.publishing._readme import refreshed_readme
from hillseq.store.atomic import atomic


def main(
    *, markdown: Path, article: Path | None = None, tables: list[Path], figures: list[Path], chosen: dict
) -> None:
    snapshot = markdown.parent / "published"
    copied = [*tables, *figures, article] if article else [*tables, *figures]
    for source, name in [(markdown, "README.md"), *((file, file.name) for file in copied)]:
        with atomic(snapshot / name) as partial:
            shutil.copyfile(source, partial)
    root = Path(__file__).resolve().parents[2]
    if snapshot.resolve() == root / "results" / "published":
        readme = refreshed_readme(root, chosen)
        with atomic(root / "README.md") as partial:
            partial.write_text(readme, "utf-8")


if __name__ == "__main__":
    run(main)
