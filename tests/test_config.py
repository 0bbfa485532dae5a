from pathlib import Path

import pytest
import yaml

from hillseq.config import validate
from hillseq.errors import InputError


def config(key, value):
    raw = yaml.safe_load((Path(__file__).parents[1] / "config.yaml").read_text())
    *sections, name = key.split(".")
    (raw[sections[0]] if sections else raw)[name] = value
    return raw


def test_exponent_notation_is_a_number():
    assert (
        validate(config("integrator.tolerance", yaml.safe_load("1e-12")))["integrator"]["tolerance"] == 1e-12
    )


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("cloud.sise", 10, "unknown key"),
        ("system.eps", 1, "less than 1"),
        ("system.eps2", 0.95, "stay positive"),
        ("start.x0", 1.5, "forbidden"),
        ("start.x0", 0.5, "on a star"),
        ("start.x0_pi", 1.1, "forbidden"),
        ("energy", -5, "open at L2"),
        ("cloud.size", 3, "16"),
        ("cloud.cycles", 1, "too few"),
        ("sea.duration", 1e9, "limit"),
    ],
)
def test_a_bad_value_is_named(key, value, cause):
    with pytest.raises(InputError, match=rf"^{key}: .*{cause}.*\Z"):
        validate(config(key, value))
