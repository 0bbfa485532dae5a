"""Write the report as one HTML page and as Markdown; with our own section if asked for `beyond.csv`."""

from pathlib import Path

from hillseq.jobs.positional import Parameters, run
from hillseq.replication.beyond import headlines, sections
from hillseq.replication.report import figure_entry, provenance, render, scores
from hillseq.store.tables import atomic, write_csv

TEMPLATES = Path(__file__).parents[1] / "report"


def main(p: Parameters, table: Path, *paths: Path) -> None:
    del p["threads"]
    pngs = [path for path in paths if path.suffix == ".png"]
    findings = headlines(table.parent) if paths[-1].suffix == ".csv" else None
    figures = [figure_entry(png, TEMPLATES / "captions" / f"{png.stem}.rst") for png in pngs]
    context = scores(table.parent) | provenance(TEMPLATES.parent, p)
    context["figures"] = [figure for figure in figures if not figure["name"].startswith("beyond_")]
    context["beyond"] = [] if findings is None else sections(findings, figures)
    for output in (table.parents[1] / name for name in ("report.html", "report.md")):
        with atomic(output) as partial:
            partial.write_text(render(TEMPLATES / output.name, **context), "utf-8")
    if findings is not None:
        write_csv(findings, paths[-1])


if __name__ == "__main__":
    run(main)
