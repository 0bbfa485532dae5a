"""The article, set from the published tables and from copies in which a result has turned."""

import io
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from pypdf import PdfReader

from hillseq import InputError
from hillseq.configuration.files import layered, read_config
from hillseq.configuration.model import validate
from hillseq.replication.publishing._article import article_results, typeset
from hillseq.replication.publishing._contents import ARTICLE_FIGURES, ARTICLE_TABLES
from hillseq.replication.publishing._pages import refreshed_pages

ROOT = Path(__file__).parents[2]
PUBLISHED, TEXTS = ROOT / "results/published", ROOT / "report"
CONFIG = validate(layered(read_config(ROOT / "config.yaml")))
TEXT = (TEXTS / "article/article.typ").read_text("utf-8")


@pytest.fixture
def tables(tmp_path):
    """Only those that the rule declares."""
    folder = tmp_path / "results/published"
    folder.mkdir(parents=True)
    for name in ARTICLE_TABLES:
        shutil.copy(PUBLISHED / name, folder)
    return folder


def change(file, where, **values):
    table = pd.read_csv(file)
    rows = table.eval(where)
    assert rows.any()
    table.loc[rows, list(values)] = list(values.values())
    table.to_csv(file, index=False)


def built(tables, results=None):
    figures = [PUBLISHED / f"{name}.pdf" for name in ARTICLE_FIGURES]
    return typeset(TEXTS, results or article_results(TEXTS, tables, CONFIG), figures)


def pages(pdf):
    return [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]


def test_the_published_article_is_that_of_the_published_tables_and_they_support_it(tables):
    article = built(tables)
    assert article.objections == []
    assert pages(article.pdf) == pages((PUBLISHED / "article.pdf").read_bytes())
    assert 8 <= len(pages(article.pdf)) <= 12


def test_a_number_follows_its_table_and_a_draft_marks_what_has_turned(tables):
    change(tables / "claims.csv", "id == 'superdiffusive'", value=7.77, low=7.7, high=7.84, verdict="differs")
    change(tables / "claims.csv", "id == 'energy_grows'", verdict="differs")
    results = article_results(TEXTS, tables, CONFIG | {"article": {"draft": True}})
    text = " ".join(" ".join(pages(built(tables, results).pdf)).split())
    assert "7.77 [7.70, 7.84], where diffusion would give 1.‡" in text
    assert "29 hold" in text  # two fewer than are published
    assert text.startswith("Draft.")


def test_one_turned_verdict_is_named(tables):
    change(tables / "claims.csv", "id == 'driven_fastest'", verdict="inconclusive")
    assert built(tables).objections == [
        "driven_fastest: verdict is “inconclusive”, and the text needs “agrees”"
    ]


def test_every_claim_whose_value_the_text_quotes_as_agreeing_or_differing_is_guarded(tables):
    claims = pd.read_csv(tables / "claims.csv", index_col="id")
    change(tables / "claims.csv", "id == id", verdict="turned", check_verdict="turned")
    guarded = {objection.split(":")[0] for objection in built(tables).objections}
    quoted = set(re.findall(r'(?:ours|on-check)\("(\w+)"', TEXT))
    assert len(quoted) > 15
    assert {name for name in quoted if claims.verdict[name] != "inconclusive"} <= guarded
    assert set(claims.query("kind != 'fitted value' and verdict == 'differs'").index) <= guarded


def test_a_turned_or_missing_finding_of_our_own_stops_the_article_and_the_readme(tables):
    change(tables / "beyond.csv", "case == 'all energies' and quantity.str.endswith('= 1,000')", value=0.5)
    change(tables / "beyond.csv", "case == 'long run, rate 1/4096'", case="another")
    assert [re.split("[ :]", objection)[0] for objection in built(tables).objections] == [
        "transfer_to_1000",
        "square_at_4096",
    ]
    root = tables.parents[1]
    shutil.copytree(TEXTS, root / "report")
    shutil.copy(ROOT / "README.md", root)
    with pytest.raises(InputError, match="the README or the manual no longer holds: transfer_to_1000 is"):
        refreshed_pages(root, CONFIG["reconstruction"])


def test_the_text_holds_no_measured_number_and_uses_every_quoted_one(tables):
    code = "\n".join(line for line in TEXT.splitlines() if "#given(" not in line and "#link(" not in line)
    assert re.findall(r"\d\.\d|\d,\d{3}", code) == []
    texts = TEXT + "".join(page.read_text("utf-8") for page in TEXTS.glob("*/*.md"))
    quoted = set(re.findall(r'(?:number|quote)\("(\w+)"', texts))
    assert quoted == article_results(TEXTS, tables, CONFIG)["numbers"].keys()
    assert set(re.findall(r'picture\("(\w+)"', TEXT)) == set(ARTICLE_FIGURES)


def test_a_caption_stays_text(tables):
    results = article_results(TEXTS, tables, CONFIG)
    results["captions"]["fig04_spreading"] = '#metadata("ran")<objection> $ ] " \\'
    assert built(tables, results).objections == []


def test_the_references_are_those_that_are_cited_in_the_order_of_their_first_mention():
    cited = [key for keys in re.findall(r"#cites\((.*?)\)", TEXT) for key in re.findall(r"\w+", keys)]
    listed = re.findall(r"^  (\w+): \[", (TEXTS / "article/references.typ").read_text("utf-8"), re.M)
    assert list(dict.fromkeys(cited)) == listed
