"""Ensembles that start from a stored one: evenly along a frozen run, or where its orbits ended."""

from dataclasses import replace

import numpy as np
import pytest

from hillseq import System
from hillseq.dynamics.cloud import Cloud
from hillseq.dynamics.orbits import STATE
from hillseq.replication.ensembles._recording import EnsembleFiles, record
from hillseq.replication.ensembles._starts import long_run_starts
from hillseq.store._states import end_states, related
from hillseq.store.ensembles import join_shards, read_samples
from hillseq.store.tables import read_table

CLOUD = Cloud(4, 1, x0=-0.2, transient=10)


@pytest.fixture
def run(tmp_path):
    def simulate(name, cloud, **options):
        files = EnsembleFiles(*(tmp_path / f"{name}.{kind}.parquet" for kind in EnsembleFiles._fields))
        record(files, System(), cloud, 1, **options)
        return files

    return simulate


def test_starts_are_the_orbits_own_states_at_even_times(run):
    frozen = replace(CLOUD, size=1, frozen=True)
    files = run("frozen", frozen)
    pulses, _ = read_table(files.pulses, "pulses")
    times = pulses["t"][0] + pulses["T"].sum() * (np.arange(150) + 0.5) / 150
    expected = frozen.run(System(), times=times).samples[0, :, STATE]
    assert long_run_starts(files.pulses, 150) == pytest.approx(expected, abs=1e-6)


def test_shards_of_a_drawn_ensemble_join_to_the_whole_and_know_their_relatives(run, tmp_path):
    origin, drawn = run("frozen", replace(CLOUD, frozen=True)).pulses, replace(CLOUD, size=12, transient=0)
    whole = run("whole", drawn, origin=origin)
    shards = [run(f"part{i}", drawn, origin=origin, shard=range(i, i + 6)).samples for i in (0, 6)]
    join_shards(shards, tmp_path / "joined", "samples")
    assert (tmp_path / "joined").read_bytes() == whole.samples.read_bytes()
    assert related(whole.samples) == related(run("later", drawn, origin=whole.samples).samples) == 3


def test_a_continued_run_is_the_second_half_of_a_longer_one_unless_it_is_frozen(run):
    first, later = run("first", CLOUD).samples, replace(CLOUD, transient=0)
    longer = run("longer", replace(CLOUD, cycles=2)).samples
    driven, frozen = (
        run(f"{how}", replace(later, frozen=how), origin=first).samples for how in (False, True)
    )
    assert end_states(driven).last == pytest.approx(end_states(longer).last, abs=1e-5)
    assert read_samples(frozen).E[:, -1] == pytest.approx(read_samples(first).E[:, -1])
    assert abs(read_samples(driven).E[:, -1] - read_samples(first).E[:, -1]).min() > 1e-3
