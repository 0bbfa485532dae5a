"""The paper's study of spreading under slow driving, for any system.

Each part is designed as an `Experiment`, recorded at once or in shares, and reduced to a result.
"""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.driving._experiment import Experiment, Plan, Records
    from hillseq.driving._landscape import Landscape, landscape_of
    from hillseq.driving._lines import lines_experiment, lines_of
    from hillseq.driving._names import COARSEST, FINEST, PARTS, PRECISION
    from hillseq.driving._of_starts import (
        pulses_experiment,
        require_driving,
        scan_experiment,
        spreading_experiment,
    )
    from hillseq.driving._of_surfaces import Surfaces, energy_landscape, phase_landscape, transport_experiment
    from hillseq.driving._plan import plan_study
    from hillseq.driving._prediction import RESOLUTION, freedoms_of, predict
    from hillseq.driving._pulses import PulseStatistics, pulse_statistics_of
    from hillseq.driving._rate_scan import RateScan, rate_scan_of
    from hillseq.driving._runs import Engine, measure, record
    from hillseq.driving._slow_limit import SlowLimit, slow_limit_of
    from hillseq.driving._spreading import Spreading, spreading_of
    from hillseq.driving._stored import read_plan, write_plan, write_records
    from hillseq.driving._study import Study, assembled, read_study
    from hillseq.driving._transport import Transport, transport_of
else:
    __getattr__ = front_door(__name__, __file__)

__all__ = ["Landscape", "PulseStatistics", "RateScan", "SlowLimit", "Spreading", "Study", "Transport"]
