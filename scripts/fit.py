"""Bin one ensemble's pulses and fit the minimal model."""

from pathlib import Path

from hillseq.jobs.positional import Parameters, run
from hillseq.models.estimate import Estimate, analyse_stream
from hillseq.store.curves import write_curves
from hillseq.store.ensembles import StoredPulses
from hillseq.store.tables import write_table


def main(p: Parameters, source: Path, estimates: Path, curves: Path) -> None:
    del p["threads"]
    pulses = StoredPulses(source)
    found = analyse_stream(pulses.stream(p["pulse"]), seed=p["seed"], **p["statistics"])
    p["pulses"] = len(pulses)
    columns = dict(zip(Estimate._fields, zip(*found.estimates, strict=True), strict=True))
    write_table(estimates, columns, "estimates", pulses.made | p)
    write_curves(curves, found.curves, pulses.made | p)


if __name__ == "__main__":
    run(main)
