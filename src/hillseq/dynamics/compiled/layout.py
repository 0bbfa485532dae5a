"""The rows of the work array, which has a column per lane."""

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
    """The height of the work array: the coefficients, and below them room for intermediate series."""
    return SERIES + (VARIABLES + 100) * (order + 1)


def spare_rows(order: int) -> range:
    """The rows below the coefficients."""
    return range(SERIES + VARIABLES * (order + 1), work_rows(order))
