import subprocess
from pathlib import Path

import numpy as np
import pytest

from hillseq.configuration.sections import Reconstruction
from hillseq.replication.publishing._readme import refreshed_readme
from hillseq.replication.publishing._report import provenance, render, scores
from hillseq.replication.publishing._rounding import rounded

ROOT = Path(__file__).parents[2]


def test_only_our_own_checkout_gives_the_commit(tmp_path):
    def git(*arguments):
        identity = "-c", "user.name=test", "-c", "user.email=test@example.org"
        return subprocess.check_output(["git", *identity, *arguments], cwd=tmp_path, text=True).strip()

    git("init", "--quiet")
    git("commit", "--allow-empty", "--message", "Start")
    (installed := tmp_path / ".venv/hillseq/workflow").mkdir(parents=True)
    assert provenance(tmp_path, {})["facts"]["commit"] == git("rev-parse", "--short", "HEAD")
    assert provenance(installed, {})["facts"]["commit"] == "unknown"


@pytest.mark.parametrize(
    ("numbers", "text"),
    [
        ((0.225518, 0.2063, 0.2465), "0.226 [0.206, 0.246]"),
        ((10.9867, 10.34, 11.67), "11.0 [10.3, 11.7]"),
        ((1283.2, 844.0, 1760.0), "1300 [800, 1800]"),
        ((-0.00001, -0.0004, 0.0004), "0.0000 [-0.0004, 0.0004]"),
        ((0, 0, 0), "0"),
        ((np.nan, np.nan, np.nan), "none"),
    ],
)
def test_no_more_digits_than_the_interval_supports(numbers, text):
    assert rounded(*numbers) == text


def test_the_readme_shows_the_snapshot_and_the_snapshot_is_small():
    assert refreshed_readme(ROOT, Reconstruction()) == (ROOT / "README.md").read_text("utf-8")
    assert sum(file.stat().st_size for file in (ROOT / "results/published").iterdir()) < 10e6


def test_a_users_text_stays_text_in_the_page():
    context = scores(ROOT / "results/published") | {"figures": [], "facts": {}, "config": "results: <script>"}
    assert "<script>" not in render(ROOT / "report/report.html", **context)
