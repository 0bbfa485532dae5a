"""A shared transient saves time, and changes no result."""

from dataclasses import replace
from pathlib import Path

import pytest

from hillseq import InputError, System
from hillseq.configuration.files import layered, read_config
from hillseq.configuration.model import parse
from hillseq.dynamics.cloud import Cloud
from hillseq.extensions._study import Study
from hillseq.replication.ensembles._recording import EnsembleFiles, record, settle
from hillseq.replication.ensembles._transients import shared_sizes, transient_of

CLOUD = Cloud(size=12, cycles=2, transient=20)


def recorded(folder, system, cloud, **options):
    files = EnsembleFiles(folder / "pulses.parquet", folder / "samples.parquet")
    record(files, system, cloud, 4, **options)
    return [file.read_bytes() for file in files]


@pytest.mark.parametrize("shard", [None, range(2, 5), range(5, 9), range(9, 12)], ids=str)
@pytest.mark.parametrize(
    ("system", "change"),
    [(System(rate=0.5), {"section": "x_up"}), (System(), {"theta0": 3.0, "x0": -0.1, "sampling": 0.01})],
    ids=["slowed", "sampled"],
)
def test_the_files_are_the_same_however_many_trajectories_were_settled(tmp_path, system, change, shard):
    cloud, states = replace(CLOUD, **change), tmp_path / "states.parquet"
    settle(states, System(), cloud.unrecorded(7))
    alone = recorded(tmp_path, system, cloud, shard=shard)
    assert recorded(tmp_path, system, cloud, shard=shard, settled=states) == alone


@pytest.mark.parametrize("change", [{"seed": 1}, {"transient": 21.0}, {"tolerance": 1e-12}], ids=str)
def test_another_clouds_transient_is_refused(tmp_path, change):
    settle(states := tmp_path / "states.parquet", System(), replace(CLOUD, **change))
    with pytest.raises(InputError, match=r"states\.parquet holds another cloud's transient"):
        recorded(tmp_path, System(), CLOUD, settled=states)


def test_what_is_shared_at_the_default_size_and_at_a_large_one():
    def shared(**changes):
        study = Study(parse(layered(read_config(Path(__file__).parents[2] / "config.yaml"), changes)))
        sizes = shared_sizes(study.replication)
        return {one.name: sizes.get(transient_of(one).name) for one in study.replication}

    sizes = shared()
    assert sizes["kepler"] == sizes["frozen_0_short_transient"] == sizes["frozen_pi_cloud"] == 4096
    assert sizes["frozen_0"] == sizes["kepler_long_transient"] == 128
    assert sizes["kepler_tight_tolerance"] is None
    assert shared(cloud={"size": 10**6})["kepler"] == 15_707  # 500,000 cycles, of 200/2π each
    assert shared(cloud={"transient": 0})["kepler"] is None


@pytest.mark.workflow
def test_the_workflow_runs_it_once_and_a_finished_ensemble_outlives_it(moved):
    targets = "simulate_kepler", "simulate_frozen_0_cloud"
    long = "--config", "cloud={transient: 4000}"
    output = moved.snakemake(*targets, *long, "shards={cycles: 11000}")
    assert (output.count("rule transient:"), output.count("rule shard_kepler:")) == (1, 2)
    data = moved.root / "results/tiny/data"
    assert moved.planned(*targets, *long, "sensitivity={cloud_size: 64}") == set()

    shared = (data / "kepler.pulses.parquet").read_bytes()
    (states,) = data.glob("transients/*")
    states.unlink()
    assert moved.planned(*targets, *long) == set()
    moved.snakemake("simulate_kepler", "--force", *long, "shards={cycles: 7000}")
    assert (data / "kepler.pulses.parquet").read_bytes() == shared
    assert moved.planned(*targets, *long) == set()

    moved.edit("src/hillseq/dynamics/equations.py", "2 * s * c, 2 * da", "2 * s * c, da")
    assert "transient" in moved.planned(*targets, *long)
