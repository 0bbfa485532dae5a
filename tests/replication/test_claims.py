"""The claims' measurements, on made-up data with and without each effect."""

import numpy as np
import pandas as pd
import pytest
from hillseq.replication.measurements import spreading

from hillseq.dynamics._force import pulse_values
from hillseq.dynamics._starts import start_on_section
from hillseq.dynamics.cloud import pulse_table
from hillseq.dynamics.integrator import integrate
from hillseq.dynamics.system import System
from hillseq.replication.claims import _measurements, _red_loops, _regions
from hillseq.replication.claims._catalogue import OTHER_DATA, claims_table, listed_claims
from hillseq.replication.verdicts import verdict
from hillseq.sequences.direction import backward_excess
from hillseq.sequences.pulses import pulse_times

CLAIMS = listed_claims()


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def agreeing(measured):
    return {
        name
        for name, (_, low, high) in measured.items()
        if verdict(low, high, CLAIMS[name]["accepted"]) == "agrees"
    }


def table(values, t=None):
    """Pulses of duration 0.3 with these areas, a trajectory to a row."""
    count, length = values.shape
    t = np.tile(0.3 * np.arange(length), count) if t is None else t.ravel()
    return {
        "trajectory": np.repeat(np.arange(count), length),
        "t": t,
        "T": np.full(len(t), 0.3),
        "F": -values.ravel(),
    }


def test_every_qualitative_claim_names_a_null():
    qualitative = [claim for claim in CLAIMS.values() if claim["kind"] == "qualitative"]
    assert {claim["against"] for claim in qualitative} <= OTHER_DATA.keys()


def test_the_billiards_bands_tell_the_two_senses_apart():
    (_, most), (least, _) = (CLAIMS[name]["accepted"] for name in ("alpha_cycle", "alpha_reversed"))
    assert 10 / 9 < most < least < 9 / 8


def test_spreading_tells_ballistic_motion_from_a_random_walk(rng):
    times, size = np.pi / 2 * np.arange(41), 4000
    steps = [rng.normal(size=(size, 210)) for _ in range(3)]
    pulses = [table(some) for some in steps]
    walks = [
        np.cumsum(rng.normal(size=(size, 41)) * np.sqrt(np.diff(times, prepend=0) / 0.3), axis=1)
        for _ in steps
    ]
    still = np.zeros((size, 41))
    assert agreeing(spreading(times, still, walks, pulses[1:], 50, rng, pulses[0])) == set()

    ballistic = rng.normal(size=(size, 1)) * times
    found = spreading(times, ballistic + times, [ballistic, *walks[1:]], pulses[1:], 50, rng, pulses[0])
    assert found["superdiffusive"][0] == pytest.approx(2)
    assert found["energy_spreads"][0] == pytest.approx(10)
    assert found["energy_grows"][0] == pytest.approx(2 * np.pi, rel=0.05)
    assert found["driven_fastest"][0] == pytest.approx(times[-1] / np.sqrt(times[-1] / 0.3), rel=0.08)
    assert found["driving_enhances_correlation"][0] == pytest.approx(times[-1] * 0.3, rel=0.2)


def test_stretches_need_memory_and_the_clock_is_not_enough(rng):
    noise, t = rng.normal(size=(400, 200)), rng.uniform(0, 7, (400, 1)) + 0.3 * np.arange(200)
    sticky, clock = noise + rng.normal(size=(400, 1)), noise + 3 * np.cos(t)
    undriven = pd.DataFrame(
        {"value": 0.05, "low": 0.04, "high": 0.06}, pd.MultiIndex.from_tuples([("blue", "P_s")])
    )
    assert agreeing(_measurements.red_stretches(table(sticky), 8, 0.02, rng)) == {"red_stretches"}
    assert _measurements.red_stretches(table(noise), 8, 0.02, rng)["red_stretches"][0] == pytest.approx(
        1, abs=0.25
    )
    assert agreeing(_measurements.blue_stretches(table(sticky, t), undriven, "area", 10)) == {
        "blue_stretches"
    }
    assert _measurements.blue_stretches(table(clock, t), undriven, "area", 10)["blue_stretches"][
        0
    ] == pytest.approx(1, abs=0.1)


def test_pulses_that_only_follow_a_drifting_energy_are_not_sticky_once_ranked_by_energy_too(rng):
    t, energy = (
        rng.uniform(0, 7, (2000, 1)) + 0.3 * np.arange(200),
        rng.normal(size=(2000, 1)) + np.zeros(200),
    )
    pulses = table(rng.normal(size=t.shape) + energy, t) | {"E": energy.ravel()}
    undriven = pd.DataFrame(
        {"value": 0.05, "low": 0.04, "high": 0.06}, pd.MultiIndex.from_tuples([("blue", "P_s")])
    )
    by_phase, by_both = (
        _measurements.blue_stretches(pulses, undriven, "area", 10, by_energy)["blue_stretches"][0]
        for by_energy in (False, True)
    )
    assert by_phase > 3
    assert by_both == pytest.approx(1, abs=0.1)


def test_a_reversible_signal_gets_a_direction_from_the_start_of_its_pulses_but_not_from_their_middle(rng):
    t = rng.uniform(0, 0.3, (1000, 1)) + 0.3 * np.arange(209)
    pulses = table(rng.normal(size=t.shape) - np.cos(t + 0.15), t)
    areas = pulse_values(pulses["F"], pulses["T"])
    middle, start = (
        _measurements.direction_from(
            *backward_excess(areas, pulse_times(pulses, by), pulses["trajectory"], 10, 100, rng)
        )
        for by in ("middle", "start")
    )
    assert agreeing(middle) == set()
    assert agreeing(start) == {"backward_is_bluer", "directionality_is_weak"}


def test_the_places_of_points_on_a_known_landscape(rng):
    """The sea is |x| < 0.3, at every θ."""
    x = np.linspace(-0.99, 0.99, 100)
    stripes = pd.DataFrame(np.tile(np.abs(x) < 0.3, (9, 1)), np.linspace(0, 2 * np.pi, 9), x).astype(float)
    found = _regions.landscape(System(), stripes, 20, rng)
    assert [found[name][0] for name in ("mixed_phase_space", "regular_near_stars")] == pytest.approx(
        [0.3, 1 / 0.7]
    )

    def migration(reach):
        pulses = table(rng.normal(size=(500, 200))) | {
            "x": rng.uniform(-reach, reach, 100_000),
            "px": np.zeros(100_000),
        }
        return _regions.migration(System(), stripes, pulses, {"window": 8, "share": 0.02})

    everywhere, confined = migration(1), migration(0.3)
    assert {name: value for name, (value, _, _) in everywhere.items()} == pytest.approx(
        {"blue_in_native_sea": 1, "swamp": 0.7, "islands_unpenetrated": 1}, abs=0.06
    )
    assert (agreeing(everywhere), agreeing(confined)) == ({"swamp"}, {"islands_unpenetrated"})


def test_red_is_peripheral_only_if_it_lies_near_the_islands(rng):
    places = {"x": rng.uniform(0, 1, 20_000), "px": np.zeros(20_000)}
    near, anywhere = table(-places["x"].reshape(20, -1)), table(rng.normal(size=(20, 1000)))
    for pulses, expected in [(near, 0.05 / 0.95), (anywhere, 1)]:
        value, _, _ = _regions.periphery(System(), np.zeros((1, 2)), pulses | places)["red_is_peripheral"]
        assert value == pytest.approx(expected, rel=0.08)


@pytest.mark.parametrize(
    ("x", "eights"), [(0.944524, 1), (0.581795, 0), (-1.06282, 0)], ids=["eight", "oval", "round one star"]
)
@pytest.mark.parametrize("lead", [0.05, -0.05], ids=["above", "below"])
def test_only_the_figure_of_eight_makes_its_moves(x, eights, lead):
    system = System()
    start = integrate(system, start_on_section(system, x, 0, -22.2), lead, frozen=True).end[:, 1:5]
    halves, whole = (
        pulse_table(integrate(system, start, 10, frozen=True, section=section))
        for section in ("y_both", "y_up")
    )
    found = _red_loops.loop_counts(system, halves, start[:, 1] < 0)
    assert found["T"] == pytest.approx(whole["T"])
    assert found["moves"].sum() > 20
    assert found["eights"].sum() == eights * found["moves"].sum()


def test_red_loops_needs_the_loops_to_go_with_the_heights(rng):
    heights = np.repeat(rng.normal(size=(100, 20)), 50, axis=1)
    tied = rng.random(heights.shape) < np.where(heights > 0, 0.8, 0.2)
    for eights, expected in [(tied, 4), (rng.permutation(tied.ravel()), 1)]:
        pulses = table(heights) | {"moves": np.ones(heights.size), "eights": eights.ravel().astype(float)}
        assert _red_loops.red_loops(pulses, 8)["red_loops"][0] == pytest.approx(expected, rel=0.08)


def test_a_claim_is_robust_if_every_alternative_repeats_its_verdict_and_contradicted_only_by_its_opposite():
    holds, fails, unclear = (2, 1.5, 2.5), (1, 0.95, 1.05), (1.1, 1, 1.2)
    names = ["driven_fastest", "zero_faster_than_pi", "shuffling_lowers_pi", "regular_near_stars"]
    found = {data: dict.fromkeys(names, holds) for data in ("ours", "other", "variance", "other_variance")}
    found["other_variance"]["driven_fastest"], found["other"]["zero_faster_than_pi"] = fails, unclear
    found["other"]["regular_near_stars"] = fails  # the landscape belongs to no ensemble
    claims = claims_table(found, judge=True).set_index("id").loc[names]
    assert list(claims.verdict) == ["agrees"] * 4
    assert list(claims.robust) == ["no", "unresolved", "yes", ""]
    assert set(claims_table(found, judge=False).robust) == {""}
