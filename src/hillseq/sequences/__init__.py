"""The method: sequences of pulses and their statistics. Arrays go in and numbers come out, for any system."""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.sequences._areas import SIGN_COLUMN, pulses_of_signal
    from hillseq.sequences._building import (
        TABLE_COLUMNS,
        cut_pulses,
        from_pulses,
        from_table,
        sign_of,
        signed,
    )
    from hillseq.sequences._correlation import c_s_from_variance, variance_from_covariance
    from hillseq.sequences._frames import as_pandas
    from hillseq.sequences._pieces import sums_in_pieces
    from hillseq.sequences._quantiles import bin_edges
    from hillseq.sequences._random_streams import named_stream
    from hillseq.sequences._regularity import SHORTEST_TESTED, regular_stretches
    from hillseq.sequences._runs import runs_of
else:
    __getattr__ = front_door(__name__, __file__)
