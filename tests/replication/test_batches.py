"""A cloud that is measured a batch at a time gives what it gives whole."""

import re

import numpy as np
import pytest

from hillseq import System
from hillseq.configuration import _splitting
from hillseq.configuration.sections import Statistics, Stretches
from hillseq.dynamics.cloud import Cloud
from hillseq.replication.claims._evidence import Evidence, EvidenceFiles
from hillseq.replication.ensembles._batches import batches_of, mean_excess, pooled
from hillseq.replication.ensembles._recording import EnsembleFiles, record
from hillseq.sequences.resampling import mean_with_interval
from hillseq.store import tables
from hillseq.store.ensembles import read_members, read_samples


@pytest.fixture
def cloud(tmp_path, monkeypatch):
    """Of three batches, stored in pieces that end inside trajectories."""
    monkeypatch.setattr(tables, "CHUNK_ROWS", 1000)
    monkeypatch.setattr(_splitting, "BATCH_CYCLES", 500)
    files = EnsembleFiles(tmp_path / "pulses", tmp_path / "samples")
    record(files, System(), Cloud(300, 5, transient=20), samples_per_cycle=4)
    return files


def test_the_batches_hold_every_row_once(cloud):
    parts, (whole, _) = batches_of(cloud.pulses), tables.read_table(cloud.pulses, "pulses")
    assert parts == [range(100), range(100, 200), range(200, 300)]
    read = [read_members(cloud.pulses, "pulses", members, "F") for members in parts]
    assert np.array_equal(np.concatenate([batch["F"] for batch in read]), whole["F"])
    assert {(batch["trajectory"][0], batch["trajectory"][-1]) for batch in read} == {(0, 99)}
    E = np.vstack([read_samples(cloud.samples, 2, members).E for members in parts])
    assert np.array_equal(E, tables.read_table(cloud.samples, "samples")[0]["E"].reshape(300, -1)[:, ::2])


def test_the_mean_curve_of_the_batches_is_the_whole_clouds_and_as_uncertain(cloud, monkeypatch):
    curve, draws = mean_excess(cloud.pulses, "area", "start", 200, np.random.default_rng(0))
    monkeypatch.setattr(_splitting, "BATCH_CYCLES", 1e9)
    whole, its_draws = mean_excess(cloud.pulses, "area", "start", 200, np.random.default_rng(0))
    error = its_draws.mean(axis=1).std()
    assert abs(curve.mean() - whole.mean()) < error / 2 < whole.mean() / 10
    assert draws.mean(axis=1).std() == pytest.approx(error, rel=0.25)


def test_pooled_means_have_the_interval_of_all_the_values():
    values = np.random.default_rng(0).normal(size=(5, 4000))
    found = pooled([{"mean": mean_with_interval(batch)} for batch in values])
    assert found["mean"] == pytest.approx(mean_with_interval(values.ravel()), abs=1e-4)


@pytest.mark.workflow
def test_the_claims_pool_what_the_clouds_decide_and_nothing_else(tiny, monkeypatch):
    data = tiny.root / "results/tiny/data"
    names = {"frozen_0_": "frozen_0_cloud.", "frozen_pi_": "frozen_pi_cloud.", "kepler_": "kepler."}
    names |= {"sea_": "frozen_0.", "drawn_": "frozen_0_drawn."}
    stems = [re.sub("|".join(names), lambda found: names[found[0]], field) for field in EvidenceFiles._fields]
    files = EvidenceFiles(*(data / f"{stem}.parquet" for stem in stems))

    def measure():
        settings = Statistics(bins=10, tau=100, resamples=20), Stretches(window=8, share=0.02)
        return Evidence(files, System(), "area", *settings, np.random.default_rng(0)).measure()["ours"]

    whole = measure()
    monkeypatch.setattr(_splitting, "BATCH_CYCLES", 160)
    monkeypatch.setattr(_splitting, "SMALLEST_BATCH", 16)
    halves = measure()
    assert halves.keys() == whole.keys()
    assert halves["energy_grows"][0] == pytest.approx(whole["energy_grows"][0])  # a mean of means
    assert halves["energy_spreads"][0] != whole["energy_spreads"][0]
    for claim in ("stays_red_driven", "red_is_peripheral", "alpha_cycle"):
        assert halves[claim] == whole[claim]


@pytest.mark.workflow
def test_a_cloud_too_large_to_hold_is_planned_in_as_little_memory(tiny):
    plan = tiny.snakemake("fig04", "-n", "--config", "cloud={size: 400000}", "shards={cycles: 500000}")
    assert int(re.search(r"rule fig04:\n(?:    .*\n)*?.*\bmem_mb=(\d+)", plan)[1]) < 1500
