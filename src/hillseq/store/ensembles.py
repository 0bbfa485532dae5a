"""An ensemble's stored pulses and samples: joined from shards, and read back a piece at a time."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hillseq.dynamics import PULSE_SIGN
from hillseq.errors import InputError
from hillseq.sequences import SIGN_COLUMN, pulses_of_signal
from hillseq.sequences.jackknife import Piece, Pieces
from hillseq.sequences.pulses import mean_signal
from hillseq.sequences.streams import Stream
from hillseq.store.tables import Table, count_rows, read_chunks, read_parameters, write_chunks

_MOST_KEPT = 12_500_000  # pulses; 300 MB


def _difference(one: dict[str, Any], other: dict[str, Any]) -> str:
    """Name the first parameter in which two files differ, with both of its values."""
    key = next(key for key in one | other if key not in one or key not in other or one[key] != other[key])
    ours, theirs = one.get(key), other.get(key)
    if isinstance(ours, dict) and isinstance(theirs, dict):
        return f"{key}.{_difference(ours, theirs)}"
    return f"{key} ({ours!r} against {theirs!r})"


def join_shards(shards: Sequence[Path], output: Path, kind: str, head: Path | None = None) -> dict[str, int]:
    """Join an ensemble's shards into the file that one job would have written.

    Returns how many trajectories ended with each status. The shards may follow a `head`: a smaller ensemble,
    of whose samples only those at t = 0 are kept.
    """
    status, done, whole = Counter[str](), 0, dict[str, Any]()
    errors: list[float] = []
    if head:
        made = read_parameters(head, kind)
        status, done = Counter(made["status"]), made["cloud"]["size"]
    for shard in shards:
        made = read_parameters(shard, kind)
        first, beyond = made.pop("members", (None, None))
        status.update(made.pop("status", {}))
        errors += [made.pop("energy_error")] if "energy_error" in made else []
        whole = whole or made
        if made != whole:
            raise InputError(
                f"{shard} differs from the first shard of {output.name} in {_difference(made, whole)}:"
                " delete the shards and run again"
            )
        if first != done:
            raise InputError(f"{shard} is not the next shard of {output.name}: delete it and run again")
        done = beyond

    def chunks() -> Iterator[Table]:
        for chunk in read_chunks(head, kind) if head else []:
            kept = chunk["t"] == 0 if kind == "samples" else slice(None)
            yield {name: column[kept] for name, column in chunk.items()}
        for shard in shards:
            yield from read_chunks(shard, kind)

    write_chunks(
        output, chunks(), kind, whole | {"status": status} | ({"energy_error": max(errors)} if errors else {})
    )
    return dict(status)


def whole_trajectories(path: Path, kind: str, *columns: str) -> Iterator[Table]:
    """Yield a file's column `trajectory` and the named ones, in pieces that end where a trajectory ends."""
    waiting: Table = {}
    for chunk in read_chunks(path, kind, ["trajectory", *columns]):
        if waiting:
            chunk = {name: np.concatenate([waiting[name], chunk[name]]) for name in chunk}
        if len(trajectory := chunk["trajectory"]):
            cut = np.searchsorted(trajectory, trajectory[-1])
            waiting = {name: column[cut:] for name, column in chunk.items()}
            if cut:
                yield {name: column[:cut] for name, column in chunk.items()}
    if waiting:
        yield waiting


def read_members(path: Path, kind: str, members: range, *columns: str) -> Table:
    """Read the named columns of some trajectories, and `trajectory`, counted from the first of them."""
    names, parts = list(dict.fromkeys(["trajectory", *columns])), []
    for chunk in read_chunks(path, kind, names, members):
        rows = slice(*np.searchsorted(chunk["trajectory"], [members.start, members.stop]))
        parts.append({name: column[rows] for name, column in chunk.items()})
    table = {name: np.concatenate([part.pop(name) for part in parts]) for name in names}
    return table | {"trajectory": table["trajectory"] - members.start}


def rate_of(made: dict[str, Any]) -> float:
    """Return the rate of driving from a file's parameters. It is 1 for a file that names none."""
    return made["system"].get("rate", 1.0)


def in_theta(pulses: Table, made: dict[str, Any]) -> Table:
    """Convert the pulses' times t and durations T to angles of the driving, so that a cycle lasts 2π.

    `made` holds the parameters of their file. Areas keep their values, and heights change their unit.
    """
    return pulses | {name: pulses[name] * rate_of(made) for name in ("t", "T") if name in pulses}


class StoredPulses:
    """A file of pulses, of any size. `made` holds the parameters that made it."""

    def __init__(self, path: Path) -> None:
        self.path, self.made = path, read_parameters(path, "pulses")

    def __len__(self) -> int:
        return count_rows(self.path, "pulses")

    @cached_property
    def mean_f(self) -> float:
        """The mean ⟨f⟩ of the signal over all the time that the pulses cover."""
        chunks = read_chunks(self.path, "pulses", ["F", "T"])
        try:
            return mean_signal(*np.sum([[chunk["F"].sum(), chunk["T"].sum()] for chunk in chunks], axis=0))
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None

    def chunks(self, kind: str, *columns: str, mean_f: float | None = None) -> Iterator[Table]:
        """Yield whole trajectories, with the named columns and the pulses of this `kind` as `value`.

        The pulses are centred on the file's own ⟨f⟩, unless `mean_f` gives another.
        """
        mean_f = self.mean_f if mean_f is None else mean_f
        sign = self.made.get(SIGN_COLUMN, PULSE_SIGN)  # the Hill problem's files name none
        for chunk in whole_trajectories(self.path, "pulses", "F", "T", *columns):
            yield chunk | {"value": sign * pulses_of_signal(chunk["F"], chunk["T"], kind, mean_f)}

    def stream(self, kind: str, mean_f: float | None = None) -> Stream:
        """Return the pulses of this `kind` as a `Stream`, centred on the file's ⟨f⟩ or on `mean_f`."""
        return self._kept_if_small(
            lambda: ((chunk["value"], chunk["trajectory"]) for chunk in self.chunks(kind, mean_f=mean_f))
        )

    def pieces(self, kind: str) -> Pieces:
        """Return the pulses as the main estimator takes them: areas come with their durations.

        The durations let the jackknife centre areas on a new ⟨f⟩. Heights need none, since a new ⟨f⟩ only
        shifts them.
        """
        if kind != "area":
            return self.stream(kind)
        return self._kept_if_small(
            lambda: (Piece(chunk["value"], chunk["trajectory"], chunk["T"]) for chunk in self.chunks(kind))
        )

    def _kept_if_small(self, pieces: Pieces) -> Pieces:
        """Keep the pieces of a small file in memory, since an analysis reads them many times."""
        return cache(lambda: list(pieces())) if len(self) <= _MOST_KEPT else pieces


class Samples(NamedTuple):
    """An ensemble's energy E and integral Q = ∫f dt, as [trajectory, time], with NaN after an escape."""

    times: np.ndarray
    E: np.ndarray
    Q: np.ndarray


def read_samples(path: Path, every: int = 1, members: range | None = None) -> Samples:
    """Read an ensemble's samples at every n-th time, for all trajectories or for the `members`."""
    members = members or range(read_parameters(path, "samples")["cloud"]["size"])
    table = read_members(path, "samples", members, "t", "E", "Q")
    t, E, Q = (table[name].reshape(len(members), -1)[:, ::every] for name in "tEQ")
    return Samples(t[0].copy(), np.ascontiguousarray(E), np.ascontiguousarray(Q))


def read_period(samples: Path) -> float:
    """Return the time that a cycle of the driving takes, in the ensemble of this file of samples."""
    return 2 * np.pi / rate_of(read_parameters(samples, "samples"))
