"""Fail if the fresh tables differ from the published snapshot by more than their noise."""

from pathlib import Path

from hillseq.errors import InputError
from hillseq.jobs.script import run
from hillseq.replication.publishing import is_published_sample, what_moved


def main(
    *, tables: list[Path], beyond: list[Path] | None = None, search: list[Path] | None = None, config: dict
) -> None:
    fresh, names = tables[0].parent, [table.name for table in [*tables, *(beyond or []), *(search or [])]]
    published = fresh.with_name("published")
    same_sample = is_published_sample(published, config)
    if moved := what_moved(published, fresh, dict.fromkeys(names), same_sample=same_sample):
        raise InputError("\n  ".join([f"{len(moved)} results moved from the published snapshot:", *moved]))
    print(f"The results{', with those of beyond,' if beyond else ''} match the published snapshot.")
    print(
        "Every verdict is the same."
        if same_sample
        else "This is another sample, so marginal verdicts may differ."
    )
    if unread := {table.name for table in published.glob("*.csv")} - set(names):
        print(f"{len(unread)} published tables were not compared; add the targets beyond and reconstruction.")


if __name__ == "__main__":
    run(main)
