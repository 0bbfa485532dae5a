from dataclasses import replace
from pathlib import Path

import pytest

from hillseq.configuration.files import layered, read_config
from hillseq.configuration.model import parse
from hillseq.extensions._study import Study
from hillseq.replication.ensembles._recording import EnsembleFiles, record


@pytest.fixture
def study():
    """`study(**changes)` gives the ensembles of the default config with those changes."""
    defaults = read_config(Path(__file__).parents[2] / "config.yaml")
    return lambda **changes: Study(parse(layered(defaults, changes)))


@pytest.fixture
def stored(tmp_path):
    """`stored(ensemble, **changes)` simulates it as the workflow does, and returns its file of samples."""

    def simulate(ensemble, kind="samples", **changes):
        files = EnsembleFiles(*(tmp_path / f"{ensemble.name}.{part}" for part in EnsembleFiles._fields))
        record(
            files, ensemble.system, replace(ensemble.cloud, **changes), ensemble.samples_per_cycle, threads=2
        )
        return getattr(files, kind)

    return simulate
