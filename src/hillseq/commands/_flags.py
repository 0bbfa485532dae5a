"""The flags that name a state or a system file, and the check of the files that a command writes."""

import argparse
from pathlib import Path

from hillseq.errors import InputError


def _numbers_from(text: str) -> list[float]:
    try:
        return [float(word) for word in text.replace(",", " ").split()]
    except ValueError:
        raise argparse.ArgumentTypeError(f"needs numbers between commas, not {text!r}") from None


def add_state(parser: argparse.ArgumentParser, meaning: str, required: bool = False) -> None:
    parser.add_argument("--state", type=_numbers_from, required=required, metavar="X,Y,...", help=meaning)


def hill_state(args: argparse.Namespace) -> list[float]:
    if len(args.state) != 4:
        raise InputError(f"--state needs four numbers X,Y,VX,VY, not {len(args.state)}; or give --system")
    return args.state


def add_file_arguments(parser: argparse.ArgumentParser, required: bool = False) -> None:
    add = parser.add_argument
    add(
        "--system",
        type=Path,
        required=required,
        metavar="FILE",
        help="your own Hamiltonian, as a system file",
    )
    add(
        "--parameter",
        action="append",
        metavar="NAME=VALUE",
        help="change one of its parameters; may be repeated",
    )


def check_outputs(args: argparse.Namespace) -> None:
    """Refuse an --output or a --plot that could not be written, or that would replace an input."""
    output, plot, *inputs = (getattr(args, name, None) for name in ("output", "plot", "system", "starts"))
    if output and output.is_dir():
        raise InputError(f"--output {output} is a folder")
    if plot and (plot.suffix not in (".png", ".pdf") or plot.is_dir()):
        raise InputError(f"--plot {plot} must name a .png or .pdf file")
    files = [path.resolve() for path in (output, plot, *inputs) if path]
    if len(set(files)) < len(files):
        raise InputError("one file is named twice; give the output a name of its own")
