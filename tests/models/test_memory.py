import numpy as np
import pytest

import hillseq
from hillseq.models.chain import Chain
from hillseq.models.memory import MemoryModel, run_law, smallest_depth
from hillseq.sequences.bins import BLUE, GREY, RED


def striped(trajectories, length, seed, sign=1):
    """Noise with visits to a trap, made without the model's code.

    A visit is a geometric number of (large, middling) pairs, 50 on average, and holds a tenth of all pulses.
    """
    rng, pieces = np.random.default_rng(seed), []
    while sum(map(len, pieces)) < trajectories * length:
        pieces += [rng.uniform(0, 1, rng.geometric(1 / 900)), np.tile([2, 0.5], rng.geometric(1 / 50))]
    values = np.concatenate(pieces)[: trajectories * length]
    return hillseq.sequence(sign * (values + 1e-6 * rng.random(len(values))).reshape(trajectories, length))


def test_a_telegraph_signal_has_its_closed_form():
    """With correlations λᵏ, c_s(τ) = (1 + λ)/(1 - λ) - 2λ(1 - λ^τ)/(τ (1 - λ)²)."""
    chain, taus, decay = (
        Chain.from_flux(np.array([[19, 1], [1, 19]]), np.array([BLUE, RED])),
        np.array([1, 7, 300]),
        0.9,
    )
    expected = (1 + decay) / (1 - decay) - 2 * decay * (1 - decay**taus) / (taus * (1 - decay) ** 2)
    assert chain.c_s(np.array([3, 0, 5]), taus) == pytest.approx(expected)
    assert chain.survival(RED, 5) == pytest.approx(0.95 ** np.arange(5))


def test_the_depth_is_no_more_than_the_runs_need():
    geometric, ones_and_twos = np.append(0, 0.4 ** np.arange(40)), np.array([0, 70, 30, 0])
    assert (smallest_depth(geometric), smallest_depth(ones_and_twos)) == (1, 2)
    assert run_law(ones_and_twos, 3) == pytest.approx([1, 0.3, 0])


def test_the_chain_is_stationary_and_keeps_what_it_was_given():
    runs = {RED: np.array([0, 0.04, 0.015, 0.01, 0]), BLUE: np.array([0, 0.08, 0.01, 0])}
    model = MemoryModel(runs, {RED: 3, BLUE: 1}, {RED: 0.01, BLUE: 0.002}, RED, trapped=0.5, stripes=20)
    chain = model.chain
    assert chain.matrix @ chain.occupation == pytest.approx(chain.occupation)
    assert np.bincount(chain.colours, chain.occupation)[[BLUE, GREY, RED]] == pytest.approx([0.1, 0.8, 0.1])
    assert chain.survival(RED, 4) == pytest.approx([1, 0.35, 0.1, 0])
    assert model.parameters["trap_share"] == pytest.approx(chain.occupation[[1, -3, -2, -1]].sum())


@pytest.mark.parametrize("sign", [1, -1])
def test_a_known_trap_is_recovered_and_predicts_new_trajectories(sign):
    found = hillseq.compare_models(striped(40, 50_000, 0, sign), striped(40, 50_000, 1, sign), resamples=10)
    fitted, misfit = found.parameters.set_index("quantity").value, found.misfit.set_index("model")
    assert fitted.trap_is_red == (sign == 1)
    assert [fitted.trap_share, fitted.trap_stay] == pytest.approx([0.1, 100], rel=0.15)
    assert misfit.c_s["memory"] < 0.15 < 0.5 < min(misfit.c_s["minimal"], misfit.c_s["bins"])


def test_the_held_out_trajectories_do_not_feed_the_fit():
    fitted, noise = striped(16, 5000, 0), hillseq.sequence(np.random.default_rng(0).uniform(size=(16, 5000)))
    one, other = (hillseq.compare_models(fitted, test, resamples=2) for test in (striped(16, 5000, 1), noise))
    assert one.model.parameters == other.model.parameters
    assert other.misfit.set_index("model").c_s["memory"] > 1


def test_too_little_to_split_is_refused():
    with pytest.raises(hillseq.InputError, match="1500 pulses are too few"):
        hillseq.compare_models(hillseq.sequence(np.random.default_rng(0).normal(size=1500)))
