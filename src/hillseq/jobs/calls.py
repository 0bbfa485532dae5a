"""How a rule calls its script: the rule's names for its files and settings are the script's keywords."""

import json
import os
import shlex
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from hillseq.jobs.script import flag
from hillseq.jobs.sources import code_digest
from hillseq.store.recipes import Recipe

RUN = "{params.command} 2>&1 | tee {log:q} {params.echo}"
"""The shell command of every rule, which runs its script and keeps the output in the job's log."""

ORDER_ONLY = "kernels"
"""The name of a rule's inputs that must be made first, but that its script does not read."""


@dataclass(frozen=True)
class Call:
    """A rule's call of a script, with its settings, each of which may be a function of the wildcards."""

    python: list[str]
    script: Path
    given: dict[str, Any]

    def params(self, echo: bool) -> dict[str, Any]:
        """Return the rule's `params`. Snakemake reruns a job if `code` or `settings` among them change.

        It ignores functions of a job's files, so neither the path to Python nor that to the script can cause
        a rerun.
        """
        return {
            "code": lambda wildcards: code_digest(self.script),
            "settings": self.settings,
            "command": self,
            "echo": lambda wildcards, output: ">&2" if echo else ">/dev/null",
        }

    def settings(self, wildcards: Any) -> dict[str, Any]:
        """Return the script's settings for one job, as values that JSON can hold."""
        return to_jsonable_python(
            {name: value(wildcards) if callable(value) else value for name, value in self.given.items()}
        )

    def recipe(self, wildcards: Any) -> Recipe:
        """Return the digests of one job's code and settings, by which a stale result is known."""
        return Recipe.of(self.script, code_digest(self.script), self.settings(wildcards))

    def __call__(self, wildcards: Any, input: Any, output: Any, threads: int) -> str:
        """Return the command line of one job."""
        words = [*self.python, str(self.script)]
        if "MPLBACKEND" in os.environ:  # Jupyter sets one that the job may not have, and none is needed
            words = ["env", "-u", "MPLBACKEND", *words]
        for name, files in [*input.items(), *output.items()]:
            if files and name != ORDER_ONLY:
                paths = [files] if isinstance(files, str) else files
                words += [flag(name), *(f"./{path}" if path.startswith("-") else path for path in paths)]
        for name, value in self.settings(wildcards).items():
            words.append(f"{flag(name)}={json.dumps(value, ensure_ascii=False)}")
        return shlex.join([*words, f"--threads={threads}"] if threads > 1 else words)
