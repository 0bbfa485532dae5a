"""What every run of Snakemake does first. The server of its forks does it once."""

import pyarrow.parquet  # noqa: F401
import pydantic.dataclasses
import pydantic.main  # noqa: F401
import smart_open  # noqa: F401
import snakemake.executors.local
import snakemake.report.html_reporter  # noqa: F401
from snakemake.cli import get_argument_parser

get_argument_parser()  # which looks for plugins
