"""The stored islands of the whole sea, as later jobs read them."""

from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from hillseq.dynamics._force import pulse_values
from hillseq.dynamics.system import System
from hillseq.extensions.islands._shores import Shores
from hillseq.extensions.islands._unrolled import UnrolledSection
from hillseq.store.tables import read_table


class IslandFiles(NamedTuple):
    orbits: Path
    pulses: Path
    paths: Path
    shores: Path


def section_of(made: dict[str, Any]) -> UnrolledSection:
    """That of a frozen ensemble, from its file's parameters."""
    return UnrolledSection(System(**made["system"]), made["cloud"]["energy"], made["cloud"]["theta0"])


def read_shores(path: Path) -> tuple[Shores, UnrolledSection]:
    columns, made = read_table(path, "shores")
    return Shores(**columns), section_of(made)


def family_names(orbits: pd.DataFrame) -> dict[int, str]:
    """Two families of one shape are told apart by their periods."""
    first = orbits.drop_duplicates("family")
    return {
        row.family: f"{row.shape}, period {row.period:.3g}" if shared else row.shape
        for row, shared in zip(first.itertuples(), first["shape"].duplicated(keep=False), strict=True)
    }


def centre_pulses(files: IslandFiles, mean_f: float) -> pd.DataFrame:
    """One period of each orbit's pulses, with its `family`, and their `area` about the sea's ⟨f⟩."""
    pulses = pd.DataFrame(read_table(files.pulses, "island_pulses")[0])
    area = pulse_values(pulses["F"].to_numpy(), pulses["T"].to_numpy(), "area", mean_f)
    return pulses.assign(area=area, family=pd.read_csv(files.orbits).family.to_numpy()[pulses.orbit])
