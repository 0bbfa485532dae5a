"""Snakemake, for `forked_snakemake` in conftest.py. Its jobs go to the server that JOBS names."""

import gc
import os
import sys

from snakemake.cli import main

from hillseq.jobs.forking.client import ADDRESS

if __name__ == "__main__":
    os.environ[ADDRESS] = os.environ.pop("JOBS")
    gc.disable()  # the run is short
    sys.exit(main())
