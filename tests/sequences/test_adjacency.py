"""Which pulses follow each other, whatever holds them."""

import io
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import hillseq
from hillseq.estimators._analysis import analyse, analyse_stream
from hillseq.sequences.jackknife import Piece

NAN = np.nan


def table(seed=0, trajectories=6, length=200):
    """Pulses that tile each trajectory, with a signal that drifts slowly."""
    rng = np.random.default_rng(seed)
    T = rng.uniform(0.2, 0.6, (trajectories, length))
    t = np.cumsum(T, axis=1) - T + rng.random((trajectories, 1))
    F = T * (np.sin(t / 3) + rng.normal(size=T.shape) - 50)
    owner = np.repeat(np.arange(trajectories), length)
    return pd.DataFrame({"trajectory": owner, "t": t.ravel(), "T": T.ravel(), "F": F.ravel()})


def stretches(pulses):
    return [part.tolist() for part in np.split(pulses.values, np.flatnonzero(np.diff(pulses.trajectory)) + 1)]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (np.ma.masked_equal([1, 2, -999, 3], -999), [[1, 2], [3]]),
        (np.array([1000, "NaT", 2500], "m8[ms]"), [[1], [2.5]]),
        (pd.Series(pd.to_timedelta([1, None, 2], "s")), [[1], [2]]),
        ([pd.Timedelta(1, "s"), pd.NaT, pd.Timedelta(2, "s")], [[1], [2]]),
        (pd.Series([1, None, 2, 3], dtype="Int64"), [[1], [2, 3]]),
        ([1, None, 2, pd.NA, 3], [[1], [2], [3]]),
        (np.array([[1], [2], [3]]), [[1, 2, 3]]),
        ([[1], [2], [3]], [[1, 2, 3]]),
        (pd.DataFrame({"x": [1, 2, 3]}), [[1, 2, 3]]),
        (np.array([[1, 2], [3, 4]]), [[1, 2], [3, 4]]),
        (np.ma.masked_equal([[1, 0, 2], [3, 4, 5]], 0), [[1], [2], [3, 4, 5]]),
        ([np.array([1, 2, 3]), np.array([4, 5])], [[1, 2, 3], [4, 5]]),
        ([np.array([[1], [2]]), np.array([[3], [4]])], [[1, 2], [3, 4]]),
        ([np.ma.masked_equal([1, 0, 2], 0), np.ma.masked_equal([3, 4, 5], 0)], [[1], [2], [3, 4, 5]]),
    ],
)
def test_what_holds_the_values(values, expected):
    assert stretches(hillseq.sequence(values)) == expected


@pytest.mark.parametrize(
    "labels",
    [
        [1, NAN, 1],
        ["a", None, "a"],
        ["a", NAN, "a"],
        np.ma.masked_equal([1, 0, 1], 0),
        pd.Series(["a", None, "a"], dtype="category"),
        pd.Series([1, None, 1], dtype="Int64"),
        np.array(["2020", "NaT", "2020"], "M8[s]"),
    ],
)
def test_a_missing_label_is_an_error(labels):
    with pytest.raises(hillseq.InputError, match="label at index 1 is missing"):
        hillseq.sequence([1, 2, 3], labels)


def test_a_matrix_of_few_columns_gets_a_note():
    assert "transpose" in hillseq.sequence(np.zeros((500, 3))).notes[0]
    assert hillseq.sequence(np.zeros((3, 500))).notes == ()


@pytest.mark.parametrize("saved", [None, "%.3g", "%.6g", "%.2f", "%.4e", "float32"])
def test_a_run_ends_where_a_pulse_is_missing_and_nowhere_else(saved):
    whole = table()
    if saved == "float32":
        whole = whole.astype(np.float32)
    elif saved:
        whole = pd.read_csv(io.StringIO(whole.to_csv(float_format=saved)))
    assert_array_equal(hillseq.sequence(whole).trajectory, whole.trajectory)
    kept = np.flatnonzero(np.random.default_rng(0).random(len(whole)) < 0.7)
    begins = (np.diff(kept) > 1) | (np.diff(whole.trajectory[kept]) > 0)
    filtered = hillseq.sequence(whole.iloc[kept])
    assert_array_equal(np.diff(filtered.trajectory), begins)
    assert "begin a new stretch" in filtered.notes[0]


def test_times_too_coarse_to_tell_are_reported():
    assert "too few digits" in hillseq.sequence(table().round({"t": 0})).notes[0]


def test_joined_tables_are_not_interleaved():
    both = pd.concat([table(0).assign(run="a"), table(1).assign(run="b")])
    for pulses in (hillseq.sequence(both), hillseq.sequence(both, "run")):
        assert_array_equal(np.bincount(pulses.trajectory), [200] * 12)
    shuffled = both.sample(frac=1, random_state=0)
    assert_allclose(hillseq.sequence(shuffled, "run").values, hillseq.sequence(both, "run").values)
    with pytest.raises(hillseq.InputError, match=r"overlap.*groups"):
        hillseq.sequence(shuffled)


@given(
    seed=st.integers(0, 1000),
    order=st.randoms(use_true_random=True),
    columns=st.permutations(["trajectory", "t", "T", "F"]),
)
def test_the_order_of_rows_and_columns_changes_no_estimate(seed, order, columns):
    ordered, rows = table(seed).drop([17, 500]), list(range(1198))
    order.shuffle(rows)
    mixed = ordered.iloc[rows][list(columns)].assign(extra="text")
    pd.testing.assert_frame_equal(*(hillseq.fit(each, tau=10).parameters for each in (ordered, mixed)))


@given(
    seed=st.integers(0, 1000),
    count=st.sampled_from([3, 30]),
    cuts=st.sets(st.integers(1, 29)),
    step=st.sampled_from([0, 0.3]),
)
def test_the_split_into_chunks_changes_no_estimate(seed, count, cuts, step):
    pulses = hillseq.sequence(table(seed, count, 3000 // count))
    values = np.round(pulses.values / step) if step else pulses.values  # with ties, and without
    columns = values, pulses.trajectory, None if step else pulses.durations
    ends = [0, *(np.searchsorted(pulses.trajectory, cut) for cut in sorted(cuts) if cut < count), 3000]
    pieces = [Piece(*(c if c is None else c[a:b] for c in columns)) for a, b in pairwise(ends)]
    whole, chunked = analyse(*columns, tau=10), analyse_stream(lambda: pieces, tau=10)
    pd.testing.assert_frame_equal(whole.parameters, chunked.parameters, rtol=1e-7)


def cut(t, **options):
    return hillseq.cut_pulses(t, np.cos(t), np.sin(2 * np.pi * t), **options)


@pytest.mark.parametrize("missing", [0.1, 500])
def test_a_dropout_ends_a_run(missing):
    t = np.arange(0.05, 1000, 0.1)
    pulses = cut(t[(t < 200.5) | (t > 200.5 + missing)])
    assert pulses.durations == pytest.approx(1)
    assert pulses.trajectory[-1] == 1
    assert pulses.notes[0].startswith("1 dropout(s) in time, the first from 200.45 to")


def test_uneven_sampling_is_no_dropout_unless_a_step_stands_far_out():
    rng = np.random.default_rng(0)
    for steps in (rng.uniform(0.001, 0.1, 20_000), 0.01 * np.exp(2 * np.sin(np.arange(20_000) / 5))):
        t = np.cumsum(steps)
        assert cut(t).notes == ()
        assert cut(t + 5 * (t > 100)).trajectory[-1] == 1
    assert cut(np.round(np.arange(9000) / 30, 2)).notes == ()  # an even grid, with rounded times


@pytest.mark.parametrize("kind", ["datetime", "zoned", "timedelta", "objects"])
def test_times_count_in_seconds(kind):
    t = np.arange(0.05, 50, 0.1)
    time = pd.Series(pd.to_timedelta(np.round(1000 * t), "ms")).mask(np.arange(len(t)) == 205)
    if kind != "timedelta":
        time = pd.Timestamp("2024-03-31 00:59:50", tz="UTC" if kind == "zoned" else None) + time
    time = {"zoned": lambda: time.dt.tz_convert("Europe/Oslo"), "objects": time.tolist}.get(kind, time.copy)()
    found = hillseq.cut_pulses(time, np.cos(t), np.sin(2 * np.pi * t))
    expected = cut(np.where(np.arange(len(t)) == 205, NAN, t))
    assert_allclose(found.values, expected.values, atol=1e-12)
    assert_array_equal(found.trajectory, expected.trajectory)
