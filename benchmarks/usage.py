"""CPU time and peak memory of every job of some finished runs, side by side, from their logs.

envs/run python benchmarks/usage.py results results/large
"""

import re
import sys
from pathlib import Path

import pandas as pd


def usage(results: Path) -> pd.DataFrame:
    """Shards are summed by ensemble, and kernels together."""
    rows = []
    for log in (results / "logs").rglob("*.log"):
        name = log.relative_to(results / "logs")
        job = f"simulate_{name.parts[1]}" if name.parts[0] == "shards" else name.parts[0].removesuffix(".log")
        rows += [
            (job, float(s), int(mb))
            for s, mb in re.findall(r"used (\S+) CPU s and (\d+) MB", log.read_text())
        ]
    table = (
        pd.DataFrame(rows, columns=["job", "CPU s", "MB"]).groupby("job").agg({"CPU s": "sum", "MB": "max"})
    )
    table.loc["all"] = table["CPU s"].sum(), table["MB"].max()
    return table


if __name__ == "__main__":
    print(pd.concat({folder: usage(Path(folder)) for folder in sys.argv[1:]}, axis=1).round().to_string())
