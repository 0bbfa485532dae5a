import resource
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from hillseq.configuration._splitting import JobCost
from hillseq.core import MAX_SHARD_ROWS
from hillseq.dynamics._force import pulse_values
from hillseq.errors import InputError
from hillseq.estimators._analysis import analyse, analyse_stream
from hillseq.plotting.style import panels, save
from hillseq.store import tables
from hillseq.store.atomic import atomic
from hillseq.store.ensembles import StoredPulses, join_shards
from hillseq.store.tables import read_table, write_table

RNG = np.random.default_rng(0)
PULSES = {
    "trajectory": np.repeat(np.arange(0, 40, 2), RNG.integers(200, 900, 20)),
}
PULSES |= {name: RNG.exponential(size=len(PULSES["trajectory"])) for name in ("F", "T")}


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(tables, "CHUNK_ROWS", 700)


def shards(folder, *cuts):
    for first, beyond in pairwise(cuts):
        rows = (first <= PULSES["trajectory"]) & (PULSES["trajectory"] < beyond)
        made = {"members": [first, beyond], "status": {"finished": beyond - first}}
        write_table(
            path := folder / f"{first}.parquet", {n: c[rows] for n, c in PULSES.items()}, "pulses", made
        )
        yield path


def test_joined_shards_are_the_file_of_one_job(tmp_path):
    write_table(tmp_path / "whole", PULSES, "pulses", {"status": {"finished": 40}})
    join_shards(list(shards(tmp_path, 0, 1, 2, 17, 40)), tmp_path / "joined", "pulses")
    assert (tmp_path / "joined").read_bytes() == (tmp_path / "whole").read_bytes()


def test_a_shard_out_of_place_is_named(tmp_path):
    first, _, third = shards(tmp_path, 0, 5, 9, 40)
    with pytest.raises(InputError, match=r"9\.parquet is not the next shard"):
        join_shards([first, third], tmp_path / "joined", "pulses")


def test_shards_of_different_parameters_name_the_first_that_differs(tmp_path):
    for number, energy in enumerate([-33.5, -33.50000000000001]):
        made = {"cloud": {"size": 2, "energy": energy}, "members": [number, number + 1]}
        write_table(tmp_path / f"{number}", PULSES, "pulses", made)
    with pytest.raises(InputError, match=r"in cloud\.energy \(-33.50000000000001 against -33.5\)"):
        join_shards([tmp_path / "0", tmp_path / "1"], tmp_path / "joined", "pulses")


def test_a_streamed_analysis_equals_one_in_memory(tmp_path):
    write_table(tmp_path / "p", PULSES, "pulses", {})
    streamed = analyse_stream(StoredPulses(tmp_path / "p").stream("area"), resamples=20)
    whole = analyse(pulse_values(PULSES["F"], PULSES["T"]), PULSES["trajectory"], resamples=20)
    assert len(list(StoredPulses(tmp_path / "p").chunks("area"))) > 10
    pd.testing.assert_series_equal(streamed.parameters.value, whole.parameters.value, rtol=1e-9)


def test_one_wrong_bit_is_noticed(tmp_path):
    write_table(path := tmp_path / "p.parquet", PULSES, "pulses", {})
    content = bytearray(path.read_bytes())
    content[3000] ^= 1
    path.write_bytes(content)
    with pytest.raises(InputError, match=r"p\.parquet is missing, truncated, damaged"):
        read_table(path, "pulses")


def test_a_failed_write_keeps_the_old_file_and_clears_what_a_kill_left(tmp_path):
    (path := tmp_path / "old.parquet").write_text("old")
    (tmp_path / ".partial-0000012-old.parquet").write_text("half")
    with pytest.raises(InputError, match=r"cannot write .*old\.parquet"), atomic(path) as partial:
        partial.write_text("half")
        raise OSError("disk full")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(("g", "size", "most_cycles"), [(25, 1000, 1), (25, 1001, 3e4), (2500, 5000, 2e6)])
def test_shards_tile_the_ensemble_within_their_limits(g, size, most_cycles):
    cost = JobCost.of(g, {"cycles": 100, "transient": 0, "section": "y_both"})
    found = cost.shards(size, most_cycles)
    assert [i for members in found for i in members] == list(range(size))
    assert max(map(len, found)) <= max(1, min(most_cycles / 100, MAX_SHARD_ROWS / cost.pulses))


@pytest.mark.parametrize("suffix", ["pdf", "png", "csv"])
def test_a_figure_that_cannot_be_written_is_named(tmp_path, suffix):
    figure, axes = panels()
    axes.plot(PULSES["F"][:200])
    save(figure, tmp_path / f"fits.{suffix}")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))  # as a full disk would, it fails midway
    try:
        with pytest.raises(InputError, match=rf"cannot write .*figure\.{suffix}: File too large"):
            save(figure, tmp_path / f"figure.{suffix}")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [file.stem for file in tmp_path.iterdir()] == ["fits"]
