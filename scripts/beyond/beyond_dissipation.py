"""The gain per cycle as the driving slows, against β Var/2 and against Kubo's straight line."""

from pathlib import Path

import pandas as pd

from hillseq.jobs.script import run
from hillseq.models.billiard import PROTOCOLS, alpha
from hillseq.plotting.style import BLUE, GREEN, GREY, RED, FigureFiles, band, panels, save

CASES = [
    {"hill_first_cycle": "k", "hill_later_cycles": "darkorange"},
    {"billiard_cycle": BLUE, "billiard_reversed": GREEN, "billiard_modulation": RED},
]


def main(*, dissipation: Path, files: FigureFiles) -> None:
    table = pd.read_csv(dissipation).sort_values("rate")
    figure, panel = panels(1, 2, size=(4.3, 4))
    for axes, cases in zip(panel, CASES, strict=True):
        for case, colour in cases.items():
            gain, predicted = (
                table[(table.case == case) & (table.quantity == q)] for q in ("gain", "predicted")
            )
            name = case.split("_", 1)[1].replace("_", " ")
            band(axes, gain.rate, gain.value, gain, colour, "o-", label=f"{name}: gain")
            band(axes, predicted.rate, predicted.value, predicted, colour, "--", label="β Var / 2")
            if name in ("cycle", "reversed"):
                axes.axhline(alpha(PROTOCOLS[name]) - 1, color=colour, ls=":", lw=0.9, label="α − 1")
        fastest = table[table.case.isin(cases) & (table.quantity == "gain")]
        rates, start = fastest.rate.unique(), fastest[fastest.rate == fastest.rate.max()].value.abs().min()
        axes.plot(
            rates, start * rates / rates[-1], color=GREY, ls="-.", lw=0.9, label="Kubo: ∝ rate", zorder=0
        )
        axes.set(xscale="log", yscale="log", ylabel="energy per cycle / $|E(0)|$")
        axes.set_xticks(rates, [f"{rate:.3g}" for rate in rates])
        axes.set_xticks([], minor=True)
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=3, columnspacing=1)
    panel[0].set(xlabel=r"rate of driving $1/\sqrt{g}$, at fixed $E/g$", title="(a) three-body problem")
    panel[1].set(xlabel="piston speed", title="(b) billiard, first cycle")
    save(figure, *files)


if __name__ == "__main__":
    run(main)
