"""`verify` fails on every kind of edit to a published table, and lets another sample's noise pass."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from hillseq.configuration.model import validate
from hillseq.replication.publishing import is_published_sample, what_moved
from hillseq.replication.publishing._table_keys import ALL_KEYS

ROOT = Path(__file__).parents[2]
PUBLISHED = ROOT / "results/published"
TABLES = sorted(table.name for table in PUBLISHED.glob("*.csv"))


def read(name):
    return pd.read_csv(PUBLISHED / name, dtype=dict.fromkeys(ALL_KEYS[name], str))


@pytest.fixture
def moved(tmp_path):
    def compare(name, table, **how):
        table.to_csv(tmp_path / name, index=False)
        return what_moved(PUBLISHED, tmp_path, [name], **how)

    return compare


@pytest.mark.parametrize("name", TABLES)
def test_every_column_and_every_row_of_a_published_table_is_read(moved, name):
    table = read(name)
    assert moved(name, table, same_sample=True) == []
    assert moved(name, table[:-1], same_sample=True)[0].endswith("in only one of the two")
    values = table.drop(columns=ALL_KEYS[name])
    numbers = values.select_dtypes("number")
    edited = table.assign(**dict.fromkeys(values, "changed")).assign(**1000 * numbers.fillna(1).abs() + 1000)
    for same_sample, columns in [(True, values), (False, numbers)]:
        lines = "".join(moved(name, edited, same_sample=same_sample))
        assert [column for column in columns if f" {column} " not in lines] == []


@pytest.mark.parametrize("same_sample", [True, False])
@pytest.mark.parametrize(
    "edit",
    [
        lambda table: table.assign(verdict="inconclusive"),
        lambda table: table.assign(other_verdict=table.other_verdict.replace("differs", "inconclusive")),
        lambda table: table.assign(robust=table.robust.replace({"yes": "no", "no": "yes"})),
        lambda table: table.assign(value=1000 * table.value, low=np.nan, high=np.nan),
        lambda table: table.assign(value=1000 * table.value, low=-1e9, high=1e9),
        lambda table: table.assign(low=np.nan),
        lambda table: table.assign(high=1e9),
        lambda table: table.assign(null_value=table.null_value + 1),
        lambda table: table.assign(criterion="anything"),
        lambda table: table.drop(columns="robust"),
    ],
)
def test_an_edit_of_the_claims_fails_in_any_sample(moved, edit, same_sample):
    assert moved("claims.csv", edit(read("claims.csv")), same_sample=same_sample)


def test_a_marginal_verdict_may_follow_its_interval_only_in_another_sample(moved):
    table = read("claims.csv").set_index("id")
    row = table.loc["D_kepler_blue_P_s"]  # its interval straddles 0.23 - 0.05
    assert row.verdict == "inconclusive"
    table.loc[row.name, ["value", "low", "high"]] += 0.1801 - row.low
    table.loc[row.name, "verdict"] = "agrees"
    assert moved("claims.csv", table.reset_index()) == []
    assert moved("claims.csv", table.reset_index(), same_sample=True) == [
        "claims.csv: D_kepler_blue_P_s: verdict inconclusive is now agrees"
    ]


def test_the_latex_table_must_follow_its_csv(tmp_path):
    for name in ("appendix_d.csv", "appendix_d.tex"):
        (tmp_path / name).write_text(
            (PUBLISHED / name).read_text("utf-8").replace("\\end", "1 \\end"), "utf-8"
        )
    assert len(what_moved(PUBLISHED, tmp_path, ["appendix_d.csv", "appendix_d.tex"])) == 1


def test_the_default_config_gives_the_published_sample_with_any_shards_and_not_with_another_seed(tmp_path):
    config = validate(yaml.safe_load((ROOT / "config.yaml").read_text("utf-8")))
    assert is_published_sample(PUBLISHED, config | {"shards": {"cycles": 1000, "threads": 8}})
    assert not is_published_sample(PUBLISHED, config | {"seed": 1})
    assert not is_published_sample(tmp_path, config)
