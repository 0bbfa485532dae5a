"""Bin one ensemble's pulses and fit the minimal model."""

from pathlib import Path

from hillseq.ensembles import write_curves
from hillseq.job import Parameters, run
from hillseq.models.estimate import Estimate, analyse
from hillseq.sequences.pulses import pulse_values
from hillseq.storage import read_table, write_table


def main(p: Parameters, source: Path, estimates: Path, curves: Path) -> None:
    del p["threads"]
    table, made = read_table(source, "pulses")
    values = pulse_values(table["F"], table["T"], p["pulse"])
    found = analyse(values, table["trajectory"], seed=p["seed"], **p["statistics"])
    columns = dict(zip(Estimate._fields, zip(*found.estimates, strict=True), strict=True))
    write_table(estimates, columns, "estimates", made | p)
    write_curves(curves, found.curves, made | p)


if __name__ == "__main__":
    run(main)
