"""What every rule uses: the checked config, the study, the names of files, and the calls of scripts."""

import shlex
import sys
from pathlib import Path
from typing import Any

from snakemake.io import report
from snakemake.logging import logger

from hillseq.configuration.files import layered, read_config, workflow_folder
from hillseq.configuration.model import Config, parse
from hillseq.configuration.refusing import refusing
from hillseq.dynamics.limits import largest_batch
from hillseq.errors import InputError
from hillseq.garbage import collect_seldom
from hillseq.jobs.calls import Call
from hillseq.jobs.command_line import check_config_options
from hillseq.jobs.forking.starting import CLIENT, can_fork
from hillseq.jobs.summary import summary
from hillseq.jobs.terminal import show_progress
from hillseq.replication.contents import (
    ARTICLE_FIGURES,
    ARTICLE_TABLES,
    BEYOND_FIGURES,
    BEYOND_SOURCES,
    RECONSTRUCTION_FIGURES,
    RECONSTRUCTION_TABLES,
)
from hillseq.replication.study import Study

RUNNER_MB = 400  # on a cluster, Snakemake itself runs inside each job
SMALL_MB = RUNNER_MB + 600  # enough for a job that streams its data, or has little


class Project:
    """Takes the Snakefile's own `workflow`, `config` and `rules`."""

    def __init__(self, workflow: Any, config: dict[str, Any], rules: Any) -> None:
        self._workflow, self._rules = workflow, rules
        self.root = Path(str(workflow.current_basedir))
        if not (self.root / "scripts").is_dir():  # a module that Snakemake fetches file by file
            self.root = workflow_folder()
        self._is_module = len(workflow.included_stack) > 1
        self._shows_progress = False
        if workflow.is_main_process and not self._is_module:
            collect_seldom()
            check_config_options()
            self._warn_of_a_lock()
            self._shows_progress = show_progress(workflow, self.summary)
        self.config = self._read_config(config)
        self.study = Study(self.config)
        for ensemble in self.study.replication:  # the others are checked when a run needs them
            with refusing(f"ensemble {ensemble.name}: "):
                ensemble.cost.check(ensemble.cloud.size)

    def path(self, name: str) -> str:
        return f"{self.config.results}/{name}"

    def data(self, name: str) -> str:
        return self.path(f"data/{name}.parquet")

    def table(self, name: str) -> str:
        return self.path(f"tables/{name}")

    def log_file(self, name: str) -> str:
        return self.path(f"logs/{name}.log")

    def picture(self, name: str, suffix: str = "png") -> str:
        return self.path(f"figures/{name}.{suffix}")

    def figure(self, name: str) -> dict[str, str]:
        """A figure's outputs, which its script takes together as `FigureFiles`."""
        caption = str(self.root / f"report/captions/{name}.rst")
        return {
            "pdf": self.picture(name, "pdf"),
            "png": report(self.picture(name), caption=caption, category="Figures"),
            "csv": self.picture(name, "csv"),
        }

    @property
    def islands(self) -> dict[str, str]:
        """The files of the whole sea's islands, which scripts take together as `IslandFiles`."""
        data = {name: self.data(f"islands.{name}") for name in ("pulses", "paths", "shores")}
        return {"orbits": self.table("islands.csv"), **data}

    def script(self, name: str, /, **settings: Any) -> dict[str, Any]:
        """The params of a rule that runs `scripts/NAME.py` with these settings."""
        python = [sys.executable]
        if self._workflow.deployment_settings.deployment_method:  # such as conda: the job has its own Python
            python = ["python", "-P", str(Path(__file__).with_name("launch.py"))]
        elif can_fork(self._workflow):
            python = CLIENT
        call = Call(python, self.root / "scripts" / f"{name}.py", settings)
        return call.params(echo=not self._shows_progress)

    @property
    def held_mb(self) -> int:
        """The memory of a job that holds a batch of the clouds, or the drawn trajectories."""
        driven, drawn = self.study.kepler, self.study.drawn
        batch = largest_batch(driven.cloud.size, driven.cost.recorded)
        pulses = batch * driven.cost.pulses + drawn.cloud.size * drawn.cost.pulses
        return SMALL_MB + round(pulses * 250 / 1e6)

    @property
    def jackknife_mb(self) -> int:
        """That of a job that finds intervals, and so holds the tenth of the pulses nearest to an edge."""
        pulses = max(ensemble.cloud.size * ensemble.cost.pulses for ensemble in self.study.replication)
        return 2 * SMALL_MB + round(pulses * 8 / 1e6)

    def rule(self, name: str) -> Any:
        """By our name for it, whatever a workflow that imports ours calls it."""
        return getattr(self._rules, name).rule

    def beyond_section(self, wildcards: Any) -> dict[str, Any]:
        """Optional inputs of the report."""
        if not self._is_wanted("beyond", self.rule("beyond_table").output.findings):
            return {}
        figures = [self.picture(name) for name in BEYOND_FIGURES]
        return {"findings": self.table("beyond.csv"), "beyond_figures": figures}

    def beyond_tables(self, wildcards: Any) -> list[str]:
        """Optional inputs of `verify`."""
        return [self.table(name) for name in BEYOND_SOURCES] if self.beyond_section(wildcards) else []

    def reconstruction_section(self, wildcards: Any) -> dict[str, Any]:
        """Likewise."""
        table = self.rule("reconstruction_search").output.scores
        if not (self.config.is_papers and self._is_wanted("reconstruction", table)):
            return {}
        return {
            "search_tables": [self.table(name) for name in RECONSTRUCTION_TABLES],
            "search_figures": [self.picture(name) for name in RECONSTRUCTION_FIGURES],
        }

    def article_inputs(self, wildcards: Any) -> dict[str, list[str]]:
        with refusing("article: "):
            if not self.config.gives_verdicts:
                raise InputError("it rests on verdicts, so it needs the paper's system and the exact reading")
        return {
            "tables": [self.table(name) for name in ARTICLE_TABLES],
            "figures": [self.picture(name) for name in ARTICLE_FIGURES],
        }

    def _is_wanted(self, target: str, table: str) -> bool:
        """Whether a target is asked for, or has built its table before."""
        asked = set(map(self.rule, [target, "article", "publish"])) & set(self._workflow.dag.targetrules)
        return bool(asked) or Path(table).exists()

    def summary(self) -> list[str]:
        """The closing lines of a run, from the results that it has brought up to date."""
        planned = {job.rule for job in self._workflow.dag.jobs}
        outputs = {"page": "html", "claims": "table", "starts": "table", "article": "pdf"}
        return summary(
            **{
                name: Path(self.rule(name).output[output]) if self.rule(name) in planned else None
                for name, output in outputs.items()
            }
        )

    def _read_config(self, config: dict[str, Any]) -> Config:
        """Later ones win: the defaults, the working folder's config.yaml, an overlay, the command line."""
        files = [self.root / "config.yaml"]
        if not self._is_module and Path("config.yaml").exists():  # otherwise it is the other workflow's
            files.append(Path("config.yaml"))
        if "overlay" in config:
            files.append(Path(str(config["overlay"])))
        given = {key: value for key, value in config.items() if key != "overlay"}
        with refusing():
            return parse(layered(*map(read_config, files), given))

    def _warn_of_a_lock(self) -> None:
        if any(Path(".snakemake/locks").glob("*")) and "--unlock" not in sys.argv:
            places = ["--snakefile", str(self.root / "Snakefile"), "--directory", str(Path.cwd())]
            logger.warning(
                "Another run holds a lock on this folder."
                " If that run was killed, unlock it and run again:\n    "
                + shlex.join([sys.executable, "-m", "snakemake", "--unlock", *places])
            )
