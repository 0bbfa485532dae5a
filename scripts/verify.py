"""Fail if the fresh tables differ from the published snapshot by more than their noise."""

from pathlib import Path

from hillseq.errors import InputError
from hillseq.jobs.positional import Parameters, run
from hillseq.replication.snapshot import what_moved


def main(p: Parameters, table: Path, *others: Path) -> None:
    if moved := what_moved(table.parents[1] / "published", table.parent):
        raise InputError("\n  ".join([f"{len(moved)} results moved from the published snapshot:", *moved]))
    print("The results match the published snapshot.")


if __name__ == "__main__":
    run(main)
