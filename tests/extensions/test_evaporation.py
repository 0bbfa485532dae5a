"""The escape of orbits from a driven cloud."""

import numpy as np

from hillseq.extensions.long_times._waiting_times import evaporation_tables


def test_the_half_life_is_that_of_a_separate_integrator_and_shorter_under_harder_driving(study, stored):
    """At ε = 0.2 the separate value, from data/README.md, lies between 627 and 741 cycles."""
    plan = {"evaporation_eps": [0.2, 0.4], "evaporation_size": 128, "evaporation_cycles": 1500}
    files = [stored(ensemble) for ensemble in study(beyond=plan).evaporating]
    found = evaporation_tables(files, 20, np.random.default_rng(0))
    papers, harder = found.half_lives.itertuples()
    assert papers.low < 741 and 627 < papers.high < 2 * papers.low
    assert harder.high < papers.low
    bound = found.bound.query("eps == 0.2").set_index("cycles").bound
    assert bound[bound.index < papers.cycles].min() > 0.5 >= bound[bound.index >= papers.cycles].max()
