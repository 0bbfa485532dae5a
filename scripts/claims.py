"""Measure every claim of the paper and judge it."""

from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from hillseq.dynamics.system import System
from hillseq.jobs.positional import Parameters, run
from hillseq.replication import measurements
from hillseq.replication.formulas import check_formulas
from hillseq.replication.paper import APPENDIX_D, is_papers_setup
from hillseq.replication.tables import read_estimates
from hillseq.replication.verdicts import accepted_range, verdict
from hillseq.sequences.resampling import Measured
from hillseq.store.ensembles import read_samples
from hillseq.store.landscapes import read_stripes
from hillseq.store.tables import read_table, write_csv

QUARTERS = 8  # of a cloud's 32 samples in each cycle, every eighth is used


def measure(p: Parameters, data: dict[str, Path]) -> Measured:
    def table(name: str, *columns: str) -> dict[str, np.ndarray]:
        return read_table(data[name], name.split(".")[-1], columns)[0]

    system, rng, resamples = (
        System(**p["system"]),
        np.random.default_rng(p["seed"]),
        p["statistics"]["resamples"],
    )
    times, E, Q = read_samples(data["kepler.samples"], QUARTERS)
    frozen = ["frozen_0_cloud", "frozen_pi_cloud"]
    all_Q = [Q, *(read_samples(data[f"{name}.samples"], QUARTERS)[2] for name in frozen)]
    (stripes, scan), portrait = read_stripes(data["landscape"], "theta"), table("portrait")
    islands = np.column_stack([portrait["x"], portrait["px"]])[portrait["exponent"] <= scan["threshold"]]
    estimates = read_estimates(frozen_0=data["frozen_0.estimates"], kepler=data["kepler.estimates"])
    frozen_pulses = (table(f"{name}.pulses", "F", "T") for name in frozen)
    spreading = measurements.spreading(times, E, all_Q, frozen_pulses, resamples, rng)
    driven = table("kepler.pulses", "trajectory", "t", "T", "F", "x", "px")
    return (
        spreading
        | measurements.stickiness(estimates, p["statistics"]["bins"])
        | measurements.phase_space(
            system, stripes, islands, table("frozen_0_drawn.pulses"), driven, p["stretches"], resamples, rng
        )
        | measurements.billiard(table("billiard"))
        | measurements.direction(driven, p["protocol"]["pulse"], p["cloud"]["cycles"], resamples, rng)
        | {name: (value, value, value) for name, value in check_formulas(system, p["loop_eps2"], rng).items()}
    )


def main(p: Parameters, listing: Path, appendix: Path, *paths: Path) -> None:
    *sources, output = paths
    claims, measured = (
        yaml.safe_load(listing.read_text("utf-8")),
        measure(p, {path.stem: path for path in sources}),
    )
    for row in pd.read_csv(appendix).fillna({"region": ""}).itertuples():
        words = [word for word in (row.case, row.region, row.quantity) if word]
        name, paper = "_".join(["D", *words]), APPENDIX_D[row.case, row.region, row.quantity]
        claims[name] = {
            "place": "Appendix D",
            "claim": f"{' '.join(words)} is {paper:g}",
            "paper": paper,
            "measured": row.quantity,
            "accepted": accepted_range(row.quantity, paper),
        }
        measured[name] = row.value, row.low, row.high
    rows = []
    for name, claim in claims.items():
        (value, low, high), (least, most) = measured[name], claim["accepted"]
        digits = 4 if most - least > 1e-3 else 10
        bounds = f"from {least:.{digits}g} to {most:.{digits}g}"
        bounds = f"above {least:g}" if most == np.inf else f"below {most:g}" if least == -np.inf else bounds
        word = verdict(low, high, (least, most)) if is_papers_setup(p) else ""
        rows.append(
            [
                name,
                claim["claim"],
                claim["place"],
                claim.get("paper"),
                value,
                low,
                high,
                f"{claim['measured']}: {bounds}",
                word,
            ]
        )
    write_csv(
        pd.DataFrame(
            rows, columns=["id", "claim", "place", "paper", "value", "low", "high", "criterion", "verdict"]
        ),
        output,
    )


if __name__ == "__main__":
    run(main)
