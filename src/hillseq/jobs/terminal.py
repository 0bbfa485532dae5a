"""What a run shows on a terminal: a progress bar, a line for each finished job, and failures in full.

Snakemake's log file, and whatever goes to a pipe, stay as Snakemake writes them.
"""

import logging
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from snakemake.logging import DefaultFormatter, logger
from snakemake_interface_logger_plugins.common import LogEvent

_ROUTINE = (  # remarks that every run makes
    "Assuming unrestricted",
    "Building DAG",
    "Complete log",
    "Conda environments: ignored",
    "Activating conda",
    "Elapsed time",
    "Removing temporary",
    "Select jobs",
    "Using shell",
    "host: ",
)


def show_progress(workflow: Any, summary: Callable[[], list[str]]) -> bool:
    """Replace Snakemake's terminal output by a progress bar, and return whether that was done.

    It is not done if the user asks for more output, less output or another logger.
    """
    asked = workflow.output_settings
    plain = [handler for handler in logger.handlers if handler.name == "DefaultStreamHandler"]
    other = asked.dryrun or asked.quiet or asked.verbose or asked.printshellcmds or asked.debug_dag
    if other or not plain or not sys.stderr.isatty():
        return False
    logger.removeHandler(*plain)
    logger.addHandler(_Display(summary, colour=not asked.nocolor))
    return True


class _RunningJob(NamedTuple):
    name: str
    started: float
    answer: list[str]  # the logs of a job that writes no file, such as `verify`


class _Display(logging.Handler):
    def __init__(self, summary: Callable[[], list[str]], colour: bool) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

        super().__init__()
        self.setFormatter(DefaultFormatter(quiet=set(), show_failed_logs=True))
        self._summary, self._running, self._failed = summary, dict[int, _RunningJob](), set[int]()
        self._console = Console(stderr=True, highlight=False, no_color=not colour)
        names = TextColumn("{task.description}", markup=False)
        columns = BarColumn(20), MofNCompleteColumn(), TimeElapsedColumn(), names
        self._progress = Progress(*columns, console=self._console, transient=True, refresh_per_second=2)
        self._bar = self._progress.add_task("", total=None)

    def emit(self, record: Any) -> None:
        event, message = getattr(record, "event", None), str(record.msg)
        if event == LogEvent.RUN_INFO and hasattr(record, "stats"):
            self._progress.update(self._bar, total=record.stats["total"])
            self._progress.start()
        elif event == LogEvent.JOB_INFO:
            name = " ".join([record.rule_name, "-".join(record.wildcards.values())]).strip()
            self._running[record.jobid] = _RunningJob(
                name, time.monotonic(), [] if record.output else record.log
            )
        elif event == LogEvent.JOB_FINISHED:
            self._finish(self._running.pop(record.job_id, None))
        elif event == LogEvent.JOB_ERROR:
            self._running.pop(record.jobid, None)
            if record.jobid not in self._failed:  # Snakemake says it twice
                self._failed.add(record.jobid)
                self._console.out(self.format(record), style="red")
        elif record.levelno >= logging.WARNING:
            self._console.out(
                self.format(record), style="red" if record.levelno > logging.WARNING else "yellow"
            )
        elif event is None and not message.startswith(_ROUTINE):
            closing = self._summary() if message.startswith("Nothing to be done") else []
            self._console.out(message, *closing, sep="\n")
        self._progress.update(self._bar, description=", ".join(job.name for job in self._running.values()))

    def _finish(self, job: _RunningJob | None) -> None:
        self._progress.advance(self._bar)
        if job:
            (bar,) = self._progress.tasks
            count = f"[{bar.completed:{len(str(bar.total))}}/{bar.total}]"
            self._console.out(f"{count} {job.name:<40} {time.monotonic() - job.started:4.0f} s")
            for log in filter(Path.exists, map(Path, job.answer)):
                *answer, _usage = log.read_text("utf-8", "replace").splitlines() or [""]
                for line in answer:
                    self._console.out(line)

    def close(self) -> None:
        self._progress.stop()
        super().close()
