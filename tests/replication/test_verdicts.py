from pathlib import Path

import numpy as np
import pytest

from hillseq.configuration.sections import Reconstruction
from hillseq.replication.readme import refreshed_readme
from hillseq.replication.report import render, scores
from hillseq.replication.verdicts import verdict

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("low", "high", "word"),
    [
        (1, 2, "agrees"),
        (0, 1.5, "inconclusive"),
        (0, 3, "inconclusive"),
        (2.1, 3, "differs"),
        (np.nan, np.nan, "undefined"),
    ],
)
def test_verdicts(low, high, word):
    assert verdict(low, high, (1, 2)) == word


def test_the_readme_shows_the_snapshot_and_the_snapshot_is_small():
    assert refreshed_readme(ROOT, Reconstruction()) == (ROOT / "README.md").read_text("utf-8")
    assert sum(file.stat().st_size for file in (ROOT / "results/published").iterdir()) < 10e6


def test_a_users_text_stays_text_in_the_page():
    context = scores(ROOT / "results/published") | {"figures": [], "facts": {}, "config": "results: <script>"}
    assert "<script>" not in render(ROOT / "report/report.html", **context)
