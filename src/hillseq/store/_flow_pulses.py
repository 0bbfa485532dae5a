"""Recording a Hamiltonian's pulses into a file, and the files of its starts."""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from hillseq.errors import InputError
from hillseq.flows._following import Flow
from hillseq.flows._hamiltonian import Hamiltonian
from hillseq.flows._spilling import Spill
from hillseq.flows._swarms import pulse_tables, record_swarm
from hillseq.sequences._building import SIGN_COLUMN
from hillseq.signals._file_table import read_table
from hillseq.store.tables import read_table as read_stored
from hillseq.store.tables import write_chunks, write_table

_SETTINGS = ("theta0", "frozen", "tolerance", "escape_radius")


def read_starts(path: Path, system: Hamiltonian) -> np.ndarray:
    """Read states from a table with a column for each variable: by name, or in order if it has no header."""
    table = read_table(path)
    numbered = [str(place + 1) for place in range(len(system.variables))]
    names = system.columns if set(system.columns) <= set(table.names) else system.variables
    columns = numbered if table.names == numbered else [table.find(name) for name in names]
    if len(set(columns)) < len(columns):
        raise InputError(f"{path} needs a column for each of {', '.join(system.variables)}")
    return np.column_stack([table.numbers(column) for column in columns])


def _settings(flow: Flow) -> dict[str, Any]:
    return {"hamiltonian": flow.system._description()} | {name: getattr(flow, name) for name in _SETTINGS}


def store_starts(path: Path, flow: Flow, starts: np.ndarray, made: Mapping[str, Any]) -> None:
    """Store the starts with their flow, and with what `made` them."""
    write_table(
        path, dict(zip(flow.system.columns, starts.T, strict=True)), "starts", _settings(flow) | dict(made)
    )


def stored_starts(path: Path, threads: int) -> tuple[Flow, np.ndarray, dict[str, Any]]:
    """Read what `store_starts` wrote: the flow, the starts, and the file's parameters."""
    table, made = read_stored(path, "starts")
    system = Hamiltonian._described(made["hamiltonian"])
    flow = Flow(system, **{name: made[name] for name in _SETTINGS}, threads=threads)
    return flow, np.column_stack([table[name] for name in system.columns]), made


def record_to_file(
    path: Path,
    flow: Flow,
    starts: np.ndarray,
    transient: float,
    cycles: float,
    made: Mapping[str, Any],
    first: int = 0,
) -> dict[str, int]:
    """Write the pulses of the `starts`, which are numbered from `first`, and count how their orbits ended.

    `made` goes into the file's parameters. The crossings wait in a temporary file in the same folder.
    """
    made = {**_settings(flow), "transient": transient, "cycles": cycles, **made}
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=path.parent) as file:
            spill = Spill(file, starts.shape[1] + 3)
            recording = record_swarm(flow, starts, transient, cycles, spill)
            tables = pulse_tables(flow, spill.pieces(), first + recording.survivors)
            write_chunks(path, tables, "pulses", made | {"status": recording.status, SIGN_COLUMN: 1})
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
    return recording.status
