"""A whole study: its parts, its findings, and the folder with its report."""

import base64
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from hillseq.driving._experiment import Plan, Records
from hillseq.driving._findings import findings_of
from hillseq.driving._landscape import landscape_of
from hillseq.driving._names import PARTS
from hillseq.driving._part import Part
from hillseq.driving._pulses import pulse_statistics_of
from hillseq.driving._rate_scan import rate_scan_of
from hillseq.driving._slow_limit import SlowLimit, slow_limit_of
from hillseq.driving._spreading import spreading_of
from hillseq.driving._stored import read_plan, read_records
from hillseq.driving._transport import transport_of
from hillseq.errors import InputError
from hillseq.plotting.style import save
from hillseq.store.atomic import atomic

DATA_FILES = ["report.html"]
_REDUCERS: dict[str, Callable[[dict[str, Any], Records], Part]] = {
    "landscape_energy": landscape_of,
    "landscape_phase": landscape_of,
    "spreading": spreading_of,
    "pulses": pulse_statistics_of,
    "rate_scan": rate_scan_of,
    "transport": transport_of,
}


def _write_csv(table: pd.DataFrame, path: Path) -> None:
    with atomic(path) as partial:
        table.to_csv(partial, index=False, float_format="%.9g")


@dataclass(frozen=True, repr=False)
class Study:
    """The result of `study`. `study["rate_scan"]` is one of its `parts`."""

    attrs: dict[str, Any]
    """The system, the starts' energy and chaotic fraction, the `time_scale`, and the settings."""
    parts: dict[str, Any]
    """The results of landscape_energy, landscape_phase, spreading, pulses, rate_scan and transport."""
    left_out: dict[str, str]
    """Why each of the others does not apply."""
    limit: SlowLimit | None = None
    """What `slow_limit` predicts for the rate scan, if that was worked out."""

    def __getitem__(self, name: str) -> Any:
        if name not in self.parts:
            raise InputError(
                f"the study has no {name}: {self.left_out.get(name, 'there are ' + ', '.join(PARTS))}"
            )
        return self.parts[name]

    __iter__ = None  # or Python would try the indices 0, 1, ...

    @property
    def table(self) -> pd.DataFrame:
        """The findings: each `question` with its short `answer` and its `sentence`."""
        return pd.DataFrame(findings_of(self.attrs, self.parts, self.left_out))

    def __repr__(self) -> str:
        return "\n".join(dict.fromkeys(self.table.sentence))

    def plot(self, part: str = "rate_scan", axes: Any = None) -> Any:
        """Draw one part, and return its figure. The rate scan gets the predictions of frozen orbits."""
        more = {"transport": self.parts.get("transport"), "limit": self.limit} if part == "rate_scan" else {}
        return self[part].plot(axes, **more)

    def _tables(self, part: str) -> dict[str, pd.DataFrame]:
        """Return a part's tables, by the names of their files."""
        own, transport = self[part], self.parts.get("transport")
        details = dict(own.details)
        if part == "rate_scan" and transport and transport.converged:
            details["excess"] = transport.excess(own)
        if part == "rate_scan" and self.limit:
            details["limit"] = self.limit.table
        return {f"{part}.csv": own.table} | {f"{part}_{name}.csv": table for name, table in details.items()}

    def _write_part(self, part: str, folder: Path) -> None:
        """Write a part's figure and tables, in place of any that an earlier study has left."""
        tables = self._tables(part) if part in self.parts else {}
        pictures = [f"{part}.png", f"{part}.pdf"]
        if tables:
            save(self.plot(part), *(folder / name for name in pictures))
        for name, table in tables.items():
            _write_csv(table, folder / name)
        ours = [f"{part}.csv", *(f"{part}_{detail}.csv" for detail in PARTS[part]), *pictures * (not tables)]
        for name in set(ours) - set(tables):
            (folder / name).unlink(missing_ok=True)

    def _write_report(self, report: Path, findings: Path, pictures: Mapping[str, Path], title: str) -> None:
        """Write the findings, and the page, which holds copies of the parts' pictures."""
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(Path(__file__).parent),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
        )
        page = environment.get_template("report.html").render(
            title=title,
            study=self,
            sentences=str(self).splitlines(),
            pictures={part: base64.b64encode(pictures[part].read_bytes()).decode() for part in self.parts},
            files={part: list(self._tables(part)) for part in self.parts},
        )
        _write_csv(self.table, findings)
        with atomic(report) as partial:
            partial.write_text(page, "utf-8", errors="replace")

    def write(self, folder: str | PathLike[str], title: str = "") -> Path:
        """Write `report.html` into a folder, with each figure and table. Return the report's path."""
        for part in PARTS:
            self._write_part(part, Path(folder))
        pictures, report = {part: Path(folder, f"{part}.png") for part in PARTS}, Path(folder, "report.html")
        self._write_report(report, Path(folder, "findings.csv"), pictures, title)
        return report


def assembled(plan: Plan, recorded: Mapping[str, tuple[dict[str, Any], Records]]) -> Study:
    """Reduce the notes and the records of each part."""
    study = Study(plan.attrs, {}, dict(plan.left_out), slow_limit_of(plan.limit) if plan.limit else None)
    for part, (notes, records) in recorded.items():
        try:
            study.parts[part] = _REDUCERS[part](notes, records)
        except InputError as error:
            study.left_out[part] = str(error)
    return study


def read_study(plan_file: Path, shards: Sequence[Path]) -> Study:
    """Assemble the parts whose `shards` are given, in order."""
    plan = read_plan(plan_file)
    return assembled(plan, read_records(plan, shards))
