"""Does the energy that one cycle of the driving gives vanish as the driving becomes infinitely slow?"""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.extensions.slow_limit._case_engine import engine_for
    from hillseq.extensions.slow_limit._limit_headlines import (
        capture_headlines,
        limit_headlines,
        step_headlines,
        theory_headlines,
    )
    from hillseq.extensions.slow_limit._one_cycle import (
        COLUMNS,
        SlowCycle,
        accumulated,
        carriers,
        control_rows,
        rate_rows,
        repeated_rows,
        routes,
    )
    from hillseq.extensions.slow_limit._oval import jump_rows, of_equal_action, oval_and_eight
    from hillseq.extensions.slow_limit._slow_cycles import (
        examined_cycles,
        repeated_cycles,
        slow_cycles,
        slow_island_cycles,
    )
    from hillseq.extensions.slow_limit._steps import rings_and_steps
    from hillseq.extensions.slow_limit._theory_cases import CASES, LONG_RUN, WHOLE_SURFACE
    from hillseq.extensions.slow_limit._theory_test import driven_gains, predicted_gains, theory_table
else:
    __getattr__ = front_door(__name__, __file__)
