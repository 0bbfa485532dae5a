"""`hillseq analyze`: the paper's method on a user's file."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from hillseq.errors import InputError

if TYPE_CHECKING:
    from hillseq.sequences.sequence import Sequence
    from hillseq.signals.tables import Table

_TABLE, _FIGURE = "parameters.csv", ["analysis.pdf", "analysis.png", "analysis.csv"]
_MODEL_TABLES = {  # file: the part of the comparison that it holds
    "model_comparison.csv": "c_s",
    "model_survival.csv": "survival",
    "model_misfit.csv": "misfit",
    "model_parameters.csv": "parameters",
}
_MODEL_FIGURE = ["models.pdf", "models.png"]
_OUTPUTS, _MODEL_OUTPUTS = [_TABLE, *_FIGURE], [*_MODEL_TABLES, *_MODEL_FIGURE]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="CSV, TSV, whitespace table, xlsx, .npy or Parquet")
    add("--output", type=Path, required=True, metavar="DIR", help=f"gets {', '.join(_OUTPUTS)}")
    add("--column", metavar="NAME", help="the values, by name or number from 1; needed if there is a choice")
    add("--group", metavar="NAME", help="a column that separates trajectories")
    add("--time", metavar="NAME", help="for a sampled signal: its time column")
    add(
        "--section",
        metavar="NAME",
        help="for a sampled signal: a pulse ends where this column rises through 0",
    )
    add(
        "--bins",
        type=int,
        default=10,
        help="bins of equal count; red is that of the largest values (default 10)",
    )
    add("--tau", type=int, default=100, help="pulses over which c_s is measured (default 100)")
    add("--seed", type=int, default=0, help="of the resampling (default 0)")
    add(
        "--decimal",
        choices=[".", ","],
        metavar="MARK",
        help="the decimal mark, . or , if the file leaves it open",
    )
    add("--sheet", metavar="NAME", help="the xlsx sheet, if several hold data")
    add(
        "--memory",
        action="store_true",
        help="fit the memory model to half of the data, and test it on the rest: model_*.csv, models.png",
    )
    add("--overwrite", action="store_true", help="replace earlier output in DIR")


def _sequence(table: Table, args: argparse.Namespace) -> Sequence:
    import pandas as pd

    from hillseq import cut_pulses, sequence

    groups = table.labels(args.group) if args.group else None
    if not (args.column or args.time) and table.names[:7] == ["trajectory", "t", "T", "F", "x", "px", "E"]:
        return sequence(
            pd.DataFrame({name: table.numbers(name) for name in ("trajectory", "T", "F")}), groups
        )
    column = args.column
    if column is None:
        used = [table.find(name) for name in (args.group, args.time, args.section) if name]
        choices = [name for name in table.numeric_names() if table.find(name) not in used]
        if len(choices) != 1:
            raise InputError(f"{args.file}: choose the values with --column, from {choices or table.names}")
        column = choices[0]
    if args.time:
        return cut_pulses(
            table.numbers(args.time), table.numbers(column), table.numbers(args.section), groups
        )
    return sequence(table.numbers(column), groups)


def analyze(args: argparse.Namespace) -> None:
    """Fit the minimal model to your own pulses or sampled signal.

    The output of `hillseq pulses` needs no options.
    The limits are 50 million rows, 1 GiB of text and 200 MiB of unpacked xlsx.
    """
    if bool(args.time) != bool(args.section):
        raise InputError("a sampled signal needs both --time and --section")
    outputs = [args.output / name for name in _OUTPUTS + _MODEL_OUTPUTS * args.memory]
    for path in outputs:
        if path.resolve() == args.file.resolve():
            raise InputError(f"{path} is the input; choose another --output")
        if path.exists() and not args.overwrite:
            raise InputError(f"{path} exists; choose another --output or give --overwrite")
    from hillseq import compare_models, fit, plot, plot_comparison
    from hillseq.plotting.style import save
    from hillseq.signals.tables import read_table
    from hillseq.store.tables import write_csv

    table = read_table(args.file, args.decimal, args.sheet)
    pulses = _sequence(table, args)
    analysis = fit(pulses, bins=args.bins, tau=args.tau, seed=args.seed)
    notes = [*table.notes, f"{len(pulses.values)} pulses in {pulses.trajectory[-1] + 1} unbroken stretches"]
    if pulses.missing:
        notes.append(f"{pulses.missing} missing values break the runs around them")
    notes += analysis.notes
    if args.memory:
        found = compare_models(pulses, bins=args.bins, tau=args.tau, seed=args.seed)
        for name, part in _MODEL_TABLES.items():
            write_csv(getattr(found, part), args.output / name)
        save(plot_comparison(found), *(args.output / name for name in _MODEL_FIGURE))
        errors = found.misfit.set_index("model").loc["memory"]
        notes.append(
            f"on held-out data the memory model is within {errors.c_s:.0%} in c_s, to which it is fitted,"
            f" and {errors.P:.0%} in P(τ)"
        )
    write_csv(analysis.parameters, args.output / _TABLE)
    save(plot(pulses, analysis), *(args.output / name for name in _FIGURE))
    print(*(f"{args.file}: {note}" for note in notes), sep="\n", file=sys.stderr)
