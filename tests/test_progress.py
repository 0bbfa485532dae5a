from types import SimpleNamespace

import pytest

from hillseq import progress


@pytest.mark.parametrize(
    ("seconds", "lines"),
    [
        (4, []),
        (5.8, ["work: 86%, about 1 s left"]),
        (10, ["work: 10%, about 9 s left", "work: 60%, about 4 s left"]),
    ],
)
def test_long_work_says_so_early_and_short_work_stays_silent(seconds, lines, monkeypatch, capsys):
    now = 0
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: now))
    report = progress.Progress("work")
    for tick in range(round(2 * seconds)):
        now = tick / 2
        report(now / seconds)
    assert capsys.readouterr().err.splitlines() == lines
