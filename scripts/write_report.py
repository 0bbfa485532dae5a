"""Write the report as one HTML page and as Markdown."""

from pathlib import Path

from hillseq.job import Parameters, run
from hillseq.replication.report import figure_entry, provenance, render, scores
from hillseq.storage import atomic

TEMPLATES = Path(__file__).parents[1] / "report"


def main(p: Parameters, table: Path, *paths: Path) -> None:
    del p["threads"]
    *pngs, page, markdown = paths
    figures = [figure_entry(png, TEMPLATES / "captions" / f"{png.stem}.rst") for png in pngs]
    context = scores(table.parent) | provenance(TEMPLATES.parent, p) | {"figures": figures}
    for output in (page, markdown):
        with atomic(output) as partial:
            partial.write_text(render(TEMPLATES / output.name, **context), "utf-8")


if __name__ == "__main__":
    run(main)
