"""Fail if the fresh tables differ from the published snapshot by more than their noise."""

from pathlib import Path

from hillseq.errors import InputError
from hillseq.jobs.script import run
from hillseq.replication.snapshot import what_moved


def main(*, tables: list[Path]) -> None:
    fresh = tables[0].parent
    if moved := what_moved(fresh.with_name("published"), fresh):
        raise InputError("\n  ".join([f"{len(moved)} results moved from the published snapshot:", *moved]))
    print("The results match the published snapshot.")


if __name__ == "__main__":
    run(main)
