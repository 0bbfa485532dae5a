"""Does the energy that one cycle of the driving gives vanish as the driving becomes infinitely slow?"""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.extensions.slow_limit._capture import captured, frozen_means
    from hillseq.extensions.slow_limit._limit_headlines import capture_headlines, limit_headlines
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
else:
    __getattr__ = front_door(__name__, __file__)
