"""The method's estimators, which fit the models to a sequence of pulses and give 95% intervals."""

from hillseq.estimators._analysis import Analysis
from hillseq.estimators._comparison import Comparison

__all__ = ["Analysis", "Comparison"]
