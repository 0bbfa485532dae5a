"""The sentence on whether results depend on the cloud's start."""

import pytest

from hillseq.replication.ensembles._start_note import start_note


@pytest.mark.parametrize(
    ("chance", "words"),
    [("0.3", "give the same"), ("1e-9", "red P_s runs from 0.2 to 0.3"), ("", "not be checked")],
)
def test_the_note_on_the_start(tmp_path, chance, words):
    (path := tmp_path / "starts.csv").write_text(
        f"x0,region,quantity,value,chance\n-0.2,red,P_s,0.2,{chance}\n0,red,P_s,0.3,{chance}"
    )
    assert words in start_note(path)
