import json
from pathlib import Path

import jsonschema
import pytest
import yaml

from hillseq.configuration.files import layered, read_config
from hillseq.configuration.model import validate
from hillseq.configuration.schema import schema
from hillseq.errors import InputError

ROOT = Path(__file__).parents[1]


def config(key, value):
    raw = yaml.safe_load((ROOT / "config.yaml").read_text())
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
        ("protocol.sampling", -0.01, "greater than or equal to 0"),
        ("energy", -5, "open at L2"),
        ("cloud.size", 3, "16"),
        ("cloud.cycles", 1, "too few"),
        ("sea.duration", 1e9, "limit"),
    ],
)
def test_a_bad_value_is_named(key, value, cause):
    with pytest.raises(InputError, match=rf"^{key}: .*{cause}.*\Z"):
        validate(config(key, value))


def test_another_system_or_reading_gets_its_own_folder():
    assert validate(config("seed", 1))["results"] == "results"
    assert validate(config("system.g", 30))["results"] == "results/g=30_eps=0.2_eps2=0_mu2=0.5_E=-22.2"
    assert validate(config("protocol.sampling", 0.01))["results"] == "results/sampling=0.01_areas=exact"


def test_summed_areas_need_a_step():
    with pytest.raises(InputError, match=r"^protocol: areas must be exact unless sampling .*'summed'\Z"):
        validate(config("protocol.areas", "summed"))


@pytest.mark.parametrize(
    "text",
    [
        "a: " + "[" * 5000 + "]" * 5000,
        "".join(" " * depth + "a:\n" for depth in range(900)),
        "a: &a {b: *a}",
        "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)),
    ],
    ids=["brackets", "indents", "endless", "huge"],
)
def test_deep_nesting_gets_one_line(tmp_path, text):
    (tmp_path / "o.yaml").write_text(text)
    with pytest.raises(InputError, match=r"o\.yaml is nested too deeply"):
        read_config(tmp_path / "o.yaml")


@pytest.mark.parametrize(
    "text",
    ["? ", 'seed: "\\U99999999"', "seed: " + "9" * 5000, "cloud: {size: " + "9" * 400 + "}", '"a\\nb": 1'],
    ids=range(5),
)
def test_strange_text_gets_one_line(tmp_path, text):
    (tmp_path / "o.yaml").write_text(text)
    with pytest.raises(InputError, match=r"\A.*\Z"):
        validate(layered(config("seed", 0), read_config(tmp_path / "o.yaml")))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_overlay_as_people_save_it(tmp_path, encoding):
    (tmp_path / "o.yaml").write_bytes(
        "# é\r\nSystem:\r\n\tEps : 0,25\r\n\tg: 3.0D+01\r\nseed: 010".encode(encoding)
    )
    found = validate(layered(config("seed", 0), read_config(tmp_path / "o.yaml")))
    assert found["system"] == {"g": 30, "eps": 0.25, "eps2": 0, "mu2": 0.5, "rate": 1}
    assert found["seed"] == 10


def test_a_key_given_twice_is_refused(tmp_path):
    (tmp_path / "o.yaml").write_text("system: {g: 30}\nsystem: {eps: 0.1}\n")
    with pytest.raises(InputError, match="line 2: system is given twice"):
        read_config(tmp_path / "o.yaml")


def test_the_shipped_schema_is_the_models():
    assert json.loads((ROOT / "config.schema.json").read_text()) == schema()


def test_the_schema_accepts_our_configs_and_rejects_mistakes():
    validator = jsonschema.Draft202012Validator(schema())
    for file in [ROOT / "config.yaml", *ROOT.glob("configs/*.yaml")]:
        validator.validate(yaml.safe_load(file.read_text()))
    for mistake in [{"sede": 1}, {"cloud": {"size": 3}}, {"start": {"x0": "left"}}]:
        assert not validator.is_valid(mistake)


def test_another_rate_is_another_system_and_rate_one_leaves_a_folders_name_alone():
    slow, other = (validate(config(key, value)) for key, value in [("system.rate", 0.5), ("energy", -24)])
    assert slow["results"] == "results/g=25_eps=0.2_eps2=0_mu2=0.5_rate=0.5_E=-22.2"
    assert other["results"] == "results/g=25_eps=0.2_eps2=0_mu2=0.5_E=-24"
