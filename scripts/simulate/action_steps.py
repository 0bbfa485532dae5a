"""Measure the steps of trapped orbits' actions at resonances, and the frozen areas of those chains."""

from pathlib import Path

from hillseq.extensions.slow_limit import rings_and_steps
from hillseq.jobs.script import run
from hillseq.store.tables import write_csv, write_table


def main(*, rings: Path, table: Path, size: int) -> None:
    readings, steps = rings_and_steps(size)
    write_table(rings, {name: readings[name].to_numpy() for name in readings}, "action rings", {"size": size})
    write_csv(steps, table)


if __name__ == "__main__":
    run(main)
