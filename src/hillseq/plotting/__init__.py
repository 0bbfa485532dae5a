import os
import sys
from contextlib import suppress

# Jupyter names its own backend in MPLBACKEND, for every program that it starts. Where that backend is not
# installed, Matplotlib would refuse to load, although our figures need none.
if "matplotlib" not in sys.modules and (_backend := os.environ.pop("MPLBACKEND", None)):
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = _backend
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = _backend
