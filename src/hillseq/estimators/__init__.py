"""The method's estimators, which fit the models to a sequence of pulses and give 95% intervals."""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.estimators._analysis import Analysis, analyse, analyse_stream, fewest_pulses
    from hillseq.estimators._comparison import Comparison, compare, fitted_range, window_lengths
    from hillseq.estimators._extrapolation import line_to_zero_rate, slow_limit
    from hillseq.estimators._gains import cycle_gains, gain_moments, summed_by_run
    from hillseq.estimators._heat import heat, shell_heat, until_escape, variance_growth
    from hillseq.estimators._in_words import describe_markov, describe_spreading, describe_stickiness
    from hillseq.estimators._intervals import Estimate
    from hillseq.estimators._measure import plain_values
    from hillseq.estimators._reversal import senses_by_cycle
    from hillseq.estimators._summary import summary_of
    from hillseq.estimators._ulam import STEP, count_transitions, default_resolution
    from hillseq.estimators._widths import DEVIATION, IQR, WIDTHS, resampled_rows, resampled_widths
else:
    __getattr__ = front_door(__name__, __file__)

__all__ = ["Analysis", "Comparison"]
