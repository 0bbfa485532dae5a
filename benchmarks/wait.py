"""How long a user waits, at an earlier commit and now: for a cold run, for one figure, and for the tests.

    envs/run python benchmarks/wait.py [--against abe1694] [--tests] [--keep FOLDER]

Each commit is exported to a folder of its own, and runs in this environment. They take turns, and the fastest
turn counts, since a busy host only ever slows one. The tests run once. Keep the machine idle.
"""

import argparse
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
COLD_RUNS, REDRAWS = 3, 7


def export(commit: str, folder: Path) -> Path:
    """Into an empty folder, so that a run there is cold."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
    return folder


def seconds(folder: Path, *command: str) -> float:
    start = time.perf_counter()
    with (folder / "wait.log").open("a") as log:
        environment = os.environ | {"PYTHONPATH": str(folder / "src")}
        ended = subprocess.run(command, cwd=folder, env=environment, stdout=log, stderr=log)
    if ended.returncode:
        print(f"{' '.join(command)} failed in {folder}, so its time means little: see wait.log there")
    return time.perf_counter() - start


def report(what: str, turns: list[list[float]]) -> None:
    then, now = map(min, zip(*turns, strict=True))
    ratios = ", ".join(f"{after / before:.2f}" for before, after in turns)
    print(f"| {what} | {then:.1f} s | {now:.1f} s | {now / then:.2f} | {ratios} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--against", default="abe1694", help="the earlier commit")
    parser.add_argument("--tests", action="store_true", help="time the tests too, which takes far longer")
    parser.add_argument(
        "--keep", type=Path, help="a new folder in which both runs stay, for benchmarks/usage.py"
    )
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        place = (args.keep or Path(scratch)).resolve()
        folders = {place / "then": args.against, place / "now": "HEAD"}
        if any(folder.exists() for folder in folders):
            parser.error(f"{place} holds an earlier run")
        print(f"| Wait | {args.against} | Now | Ratio | In each turn |\n|---|---|---|---|---|")
        turns = [
            [seconds(export(commit, folder), "snakemake") for folder, commit in folders.items()]
            for _ in range(COLD_RUNS)
        ]
        report("Cold default run", turns)
        turns = [
            [seconds(folder, "snakemake", "fig09", "--force") for folder in folders] for _ in range(REDRAWS)
        ]
        report("Redrawing Fig. 9", turns)
        if args.tests:
            report("The tests, with the data built", [[seconds(folder, "pytest") for folder in folders]])


if __name__ == "__main__":
    main()
