"""Periodic orbits against published ones, closed forms, and the variational equations."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

import hillseq
from hillseq import InputError, System
from hillseq.dynamics.cloud import start_on_section
from hillseq.dynamics.integrator import integrate

PUBLISHED = pd.read_csv(Path(__file__).parents[1] / "data/periodic_orbits.csv", index_col="case")
EIGHT = [0.94, 0, 0, 4.03]


def crossings(orbit, **how):
    return integrate(orbit.system, orbit.state, 1.01 * orbit.period, section="y_both", **how).crossings


@pytest.mark.parametrize(("case", "period"), [("arenstorf", 17.06521656015796), ("broucke_8P_e0", 2 * np.pi)])
def test_a_published_frozen_orbit_is_found_from_a_start_beside_it(case, period):
    row = PUBLISHED.loc[case]
    system = System(row.g, row.eps, 0, row.mu2)
    energy, x = system.energy([row.x, 0, 0, row.vy]), row.x + 1e-5
    vy = np.sign(row.vy) * np.sqrt(2 * (energy - system.potential(x, 0)))
    orbit = hillseq.periodic_orbit(system, [x, 0, 0, vy], round(period, 1), frozen=True)
    assert orbit.period == pytest.approx(period, abs=row.tolerance)
    _, x, _, vx, vy, _, _ = crossings(orbit, frozen=True).T
    assert np.hypot(x - row.x, vx).min() < row.tolerance
    assert orbit.pulses["T"].sum() == pytest.approx(orbit.period)


@pytest.mark.parametrize("case", ["broucke_8P_e0.2", "broucke_11P_e0.2"])
def test_brouckes_driven_orbits_are_found_from_three_decimals(case):
    row = PUBLISHED.loc[case]
    system = System(row.g, row.eps, 0, row.mu2)
    orbit = hillseq.periodic_orbit(system, [round(row.x, 3), 0, 0, round(row.vy, 3)], 6)
    assert orbit.period == 2 * np.pi
    assert orbit.state == pytest.approx([row.x, 0, 0, row.vy], abs=row.tolerance)
    half = integrate(system, orbit.state, np.pi).end[0, 1:5]
    assert half == pytest.approx([row.x_end, 0, 0, row.vy_end], abs=row.tolerance)
    assert orbit.pulses["F"].sum() == pytest.approx(integrate(system, orbit.state, 2 * np.pi).end[0, 6])

    def flow(t, state):
        (x, y, vx, vy), tangent = state[:4], state[4:].reshape(4, 4)
        force, slopes = system.K(t) * np.array([x, y]), system.K(t) * np.eye(2)
        for mass, r in [(row.mu2, np.array([x - system.mu1, y])), (system.mu1, np.array([x + row.mu2, y]))]:
            pull = system.g * system.R(t) * mass / np.hypot(*r) ** 3
            force, slopes = force - pull * r, slopes + pull * (3 * np.outer(r, r) / (r @ r) - np.eye(2))
        linear = np.block([[np.zeros((2, 2)), np.eye(2)], [slopes, np.array([[0, 2], [-2, 0]])]])
        return [vx, vy, force[0] + 2 * vy, force[1] - 2 * vx, *(linear @ tangent).ravel()]

    start = [*orbit.state, *np.eye(4).ravel()]
    end = solve_ivp(flow, (0, 2 * np.pi), start, "DOP853", rtol=1e-11, atol=1e-11).y[4:, -1]
    assert orbit.growth == pytest.approx(abs(np.linalg.eigvals(end.reshape(4, 4))).max(), rel=1e-3)


def test_a_circle_round_a_lone_star_has_keplers_period_stability_and_pulse():
    system, radius = System(g=1, eps=0, mu2=1e-12), 0.4
    motion = radius**-1.5
    state = start_on_section(
        system, radius + 0.01, 0.02, system.energy([radius, 0, 0, radius * (motion - 1)])
    )
    orbit = hillseq.periodic_orbit(system, state[0], 2, frozen=True)
    assert orbit.period == pytest.approx(2 * np.pi / (motion - 1), rel=1e-8)
    assert orbit.trace == pytest.approx(2 * np.cos(motion * orbit.period), abs=1e-6)
    assert orbit.stable
    assert orbit.pulses["F"] == pytest.approx([-orbit.period * (1 / radius + radius**2 / 2)])
    assert np.hypot(*orbit.path.T) == pytest.approx(radius)


def test_an_unstable_orbit_parts_from_its_neighbour_as_fast_as_it_says():
    row = PUBLISHED.loc["arenstorf"]
    system = System(row.g, row.eps, 0, row.mu2)
    orbit = hillseq.periodic_orbit(system, [row.x, 0, 0, row.vy], row.until, frozen=True)
    x, _, px, _ = orbit.state
    near = integrate(system, start_on_section(system, x + 1e-11, px, orbit.energy), 3.1 * orbit.period)
    every = len(orbit.pulses["T"])
    _, second, third = near.crossings[every - 1 :: every, 1] - x
    assert not orbit.stable
    assert abs(third / second) == pytest.approx(orbit.growth, rel=0.05)


@pytest.mark.parametrize(
    ("state", "period", "message"),
    [
        (EIGHT, 0, "period must be positive"),
        (EIGHT, 1e12, "too long to shoot for"),
        (EIGHT, 0.01, "does not cross"),
        ([0.5, 0, 0, 1], 1, "not on a star"),
        ([0, 5, 0, 9], 9, "has escaped"),
        ([0, 1, 2], 1, "state: "),
        ([-0.2, 0, 0, 7.2], 60, "no periodic orbit was found"),
    ],
)
def test_a_hopeless_guess_says_why(state, period, message):
    with pytest.raises(InputError, match=message):
        hillseq.periodic_orbit(System(), state, period, frozen=True)
