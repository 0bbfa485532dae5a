"""Follow one share of the orbits of one part of a study: `number` of `count`, counted from 1."""

from pathlib import Path

from hillseq.driving import Engine, read_plan, record, write_records
from hillseq.jobs.script import run
from hillseq.store import described_system


def main(*, plan: Path, records: Path, part: str, number: int, count: int, threads: int) -> None:
    planned, found = read_plan(plan), {}
    attrs, experiments = planned.attrs, planned.experiments
    if part in experiments and (system := described_system(attrs)):
        engine = Engine(system, attrs["tolerance"], attrs["escape_radius"], threads)
        found = record(engine, experiments[part], part, number, count)
    write_records(records, part, found)


if __name__ == "__main__":
    run(main)
