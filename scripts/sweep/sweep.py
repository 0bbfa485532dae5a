"""Collect the sweep into a table and four maps."""

from pathlib import Path

import numpy as np
import pandas as pd

from hillseq.jobs.script import run
from hillseq.plotting.style import panels, save
from hillseq.store.tables import read_table, write_csv

MAPS = {
    ("red", "S"): "red stickiness S",
    ("blue", "S"): "blue stickiness S",
    ("", "c_s_measured"): "$c_s$",
    ("", "escaped_share"): "escaped share",
}


def main(*, points: list[Path], csv: Path, pdf: Path, png: Path) -> None:
    table = pd.concat(pd.DataFrame(read_table(path, "sweep")[0]) for path in points)
    write_csv(table[["eps", "energy", "region", "quantity", "value", "low", "high", "note"]], csv)
    eps, energies = np.unique(table.eps), np.unique(table.energy)
    figure, grid = panels(2, 2)
    for axes, ((region, quantity), label) in zip(grid.flat, MAPS.items(), strict=True):
        rows = table[(table.region == region) & (table.quantity == quantity)]
        values = rows.pivot(index="energy", columns="eps", values="value").reindex(
            index=energies, columns=eps
        )
        figure.colorbar(axes.imshow(values.to_numpy(float), origin="lower", aspect="auto"), label=label)
        axes.set_xticks(range(len(eps)), [f"{value:g}" for value in eps])
        axes.set_yticks(range(len(energies)), [f"{value:.3g}" for value in energies])
        axes.set(xlabel="ε", ylabel="$E$ at θ = 0")
    figure.suptitle("White: not measured; the table's note says why", size="medium")
    save(figure, pdf, png)


if __name__ == "__main__":
    run(main)
