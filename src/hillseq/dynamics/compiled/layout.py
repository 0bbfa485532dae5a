"""The work array, in which one thread's Taylor steps keep all their numbers.

Several orbits are stepped together, one in each *lane* of the CPU's vector instructions. The array has a
column for each lane, so one row is one vector. The constants below are its row numbers::

                                       lane 0   lane 1   ...   lane 7
                                     +--------+--------+-----+--------+
    A, B, DA, DB, T, E, Q, X         | the state after the last step  |
    SIGMA ... CROSSED                | that step's size and findings  |
    PARAMETERS + i                   | field i of `Parameters`        |
    SERIES + VARIABLES·k + variable  | the step's Taylor coefficients |
    `spare_rows`                     | intermediate values            |
                                     +--------+--------+-----+--------+

The state is (a, b, a', b', t, E, Q, x), in the regularised variables of `hillseq.dynamics.equations`.
So `work[SERIES + VARIABLES * 2 + T, 5]` is the coefficient of s² in the time t(s) of the orbit in lane 5.
"""

from hillseq.dynamics.equations import Parameters

A, B, DA, DB, T, E, Q, X = range(8)  # the state, replaced by each step
VARIABLES = 8
SIGMA, STEP, RADIUS_SQUARED = range(8, 11)  # the last is taken at the step's start
NEXT_TIME, STEPS_LEFT = 11, 12  # the next sample's time, and the allowance that a stalled orbit uses up
QUIET = 13  # positive if the step passed no sample time, wanted crossing, escape radius or allowance
CLEARANCE = 14  # plus A, B or X: positive if the step's ends tell whether that variable crossed zero
CROSSED = CLEARANCE + VARIABLES  # positive if it passed one crossing, which is wanted
PARAMETERS = CROSSED + 1
SERIES = PARAMETERS + len(Parameters._fields)  # plus VARIABLES·k + variable: the k-th coefficient


def work_rows(order: int) -> int:
    """Return the height of the work array for a Taylor method of this order, spare rows included."""
    return SERIES + (VARIABLES + 100) * (order + 1)


def spare_rows(order: int) -> range:
    """Return the rows of the work array below the Taylor coefficients, which hold intermediate values."""
    return range(SERIES + VARIABLES * (order + 1), work_rows(order))
