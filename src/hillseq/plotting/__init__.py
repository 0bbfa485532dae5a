"""Pictures of pulses, orbits and phase space, in one style."""

import os
import sys
from contextlib import suppress
from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.plotting._chaos_picture import draw_chaos
    from hillseq.plotting._labels import conditions, entitle
    from hillseq.plotting._landscape_picture import draw_fractions, draw_lines
    from hillseq.plotting._overview import draw_analysis
    from hillseq.plotting._response_pictures import draw_branches, draw_limit, draw_rate_scan, draw_transport
    from hillseq.plotting._section_picture import draw_section, draw_stored_section, usual_plane
    from hillseq.plotting._spreading_pictures import draw_recurrences, draw_spreading
else:
    __getattr__ = front_door(__name__, __file__)

# Jupyter names its own backend in MPLBACKEND, for every program that it starts. Where that backend is not
# installed, Matplotlib would refuse to load, although our figures need none.
if "matplotlib" not in sys.modules and (_backend := os.environ.pop("MPLBACKEND", None)):
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = _backend
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = _backend
