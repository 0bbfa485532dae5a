"""Ensembles of any system's orbits: their starts, their frozen transient, and their recording."""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.ensemble._chaos_map import map_of_chaos, measured
    from hillseq.ensemble._concerns import (
        early_ends,
        warn_of_a_recording,
        warn_of_invalid_starts,
        warn_of_orbits,
        why_no_pulses,
    )
    from hillseq.ensemble._recording import (
        Recording,
        check_cost,
        record_orbits,
        recorded_time,
        transient_orbits,
        trial_cost,
    )
    from hillseq.ensemble._sea import CHAOTIC, ChaosTest, chaotic_share, chaotic_starts
    from hillseq.ensemble._shells import Shell, Shells
    from hillseq.ensemble._starts import Ensemble, seed_of
    from hillseq.ensemble._twins import are_driven_and_regular
    from hillseq.ensemble._volumes import Enclosure, adiabat, closed_region, enclosure
else:
    __getattr__ = front_door(__name__, __file__)
