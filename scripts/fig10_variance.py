"""Fig. 10: Var(Q) of the digitised sequences, and the c_s(τ) that it implies."""

from pathlib import Path

from hillseq.ensembles import read_curves
from hillseq.job import Parameters, run
from hillseq.plotting.style import (
    CASE_NAMES,
    RED,
    guide_lines,
    panels,
    save,
)


def main(p: Parameters, frozen: Path, kepler: Path, *outputs: Path) -> None:
    figure, (spread, factor) = panels(1, 2, size=(3.8, 3.6))
    cases = [("frozen_0", RED, read_curves(frozen)), ("kepler", "k", read_curves(kepler))]
    for case, colour, curves in cases:
        tau = curves["tau"]
        for kind, dashes in [("measured", "-"), ("model", "--"), ("shuffled", ":")]:
            spread.loglog(tau, curves[kind], dashes, color=colour, label=f"{CASE_NAMES[case]}: {kind}")
            factor.loglog(tau, curves[kind] / tau / curves[kind][0], dashes, color=colour)
    spread.set_ylim(spread.get_ylim())
    guide_lines(spread, cases[0][2]["tau"], cases[0][2]["measured"][0], r"\tau")
    spread.set(xlabel="τ in pulses", ylabel="Var($Q$)", title="(a) spreading")
    factor.set(xlabel="τ in pulses", ylabel=r"$c_s(\tau)$", title="(b) correlation factor")
    figure.legend(loc="outside lower center", ncols=3)
    save(figure, *outputs)


if __name__ == "__main__":
    run(main)
