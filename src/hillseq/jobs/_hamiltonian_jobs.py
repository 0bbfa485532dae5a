"""The files and settings of the jobs on a user's own Hamiltonian."""

import re
from pathlib import Path
from typing import Any

from hillseq.configuration.refusing import refusing
from hillseq.errors import InputError
from hillseq.jobs.project import Project
from hillseq.store.recipes import digest

_STARTS = ("state", "bounds", "energy", "size", "width", "transient")
_MOTION = ("rate", "theta0", "frozen", "escape_radius")
_STUDY = ("state", "bounds", "energy", "theta0", "escape_radius", "precision", "slow_limit")
_UNTRIED = 2e6  # trajectory-cycles that a plan takes on trust, since a trial has to compile the system


class HamiltonianJobs:
    """The config's `hamiltonian` section, as rules use it. Results go into a folder named after its file."""

    LINKED = (
        *(f"{name}.parquet" for name in ("starts", "pulses", "chaos", "curves")),
        *("parameters.csv", "summary.txt", "timescales.csv", "chapman_kolmogorov.csv"),
        *(
            f"{name}.{kind}"
            for name in ("analysis", "markov", "section", "chaos")
            for kind in ("pdf", "png", "csv")
        ),
    )
    """The results of a run that also have a `link`."""

    def __init__(self, project: Project) -> None:
        self._project, self.section = project, project.config.hamiltonian
        self._name = re.sub(r"[^\w.-]", "_", Path(self.section.file).stem).strip(".") or "unnamed"

    def link(self, name: str) -> str:
        """Return the path of a name in the system's own folder."""
        return self._project.path(f"systems/{self._name}/{name}")

    def path(self, name: str) -> str:
        """Return the path of a result of the configured run. Driven and frozen runs have a folder each."""
        return self.link(f"{'frozen' if self.section.frozen else 'driven'}/{name}")

    def of_study(self, name: str) -> str:
        return self.link(f"study/{name}")

    def study_shard(self, part: str, number: Any) -> str:
        return self.of_study(f"shards/{part}.{number}-of-{self.section.shards}.parquet")

    def shards_behind(self, *parts: str) -> list[str]:
        """Return the shards that these parts of the study need. The rate scan shows the transport's line."""
        needed = dict.fromkeys([*parts, *["transport"] * ("rate_scan" in parts)])
        return [
            self.study_shard(part, number + 1) for part in needed for number in range(self.section.shards)
        ]

    @property
    def study_settings(self) -> dict[str, Any]:
        return {name: getattr(self.section, name) for name in _STUDY} | {"seed": self._project.config.seed}

    @property
    def title(self) -> str:
        return self._name

    def figure(self, name: str) -> dict[str, str]:
        """Return the outputs of a figure's rule, which its script takes together as `FigureFiles`."""
        return {suffix: self.path(f"{name}.{suffix}") for suffix in ("pdf", "png", "csv")}

    def shard(self, number: Any = "{number}") -> str:
        return self.path(f"shards/{number}-of-{self.section.shards}.pulses.parquet")

    @property
    def start_settings(self) -> dict[str, Any]:
        """The settings that decide the starts, and the flow that later jobs read from their file."""
        config = self._project.config
        own = {name: getattr(self.section, name) for name in (*_STARTS, *_MOTION)}
        return own | {"seed": config.seed, "tolerance": config.integrator.tolerance}

    def users_files(self, wildcards: Any = None) -> dict[str, str]:
        """Return the system file, and the table of starts if there is one."""
        files = {"system": self.section.file} | (
            {"table": self.section.starts} if self.section.starts else {}
        )
        with refusing("hamiltonian: "):
            if not self.section.file:
                raise InputError("give a system file as `file`; configs/henon_heiles.yaml shows how")
            for file in files.values():
                if not Path(file).is_file():
                    raise InputError(f"there is no file {file}")
                if re.search("[{}]", file):
                    raise InputError(f"Snakemake takes no braces in a file's name; rename {file}")
            if self.section.size * self.section.cycles / min(self.section.rate, 1) > _UNTRIED:
                self._check_cost()
        return files

    def _check_cost(self) -> None:
        """Refuse a run that is too large, by a short trial. Otherwise each shard would refuse it."""
        from hillseq.core import parse_ranges
        from hillseq.ensemble import Ensemble, check_cost
        from hillseq.signals import read_starts
        from hillseq.store import read_system

        own = self.section
        motion = read_system(Path(own.file), own.rate)._motion(theta0=own.theta0, frozen=own.frozen)
        if own.starts:
            ensemble = Ensemble(starts=read_starts(Path(own.starts), motion.system))
        else:
            bounds = parse_ranges(own.bounds) if own.bounds else None
            ensemble = Ensemble(8, own.state or None, bounds=bounds, energy=own.energy, width=own.width)
        starts, until = ensemble.launch(motion), motion.system.period * own.cycles
        check_cost(motion, starts, len(starts) if own.starts else own.size, own.transient or 0, until)

    def contents(self, wildcards: Any) -> list[str]:
        """Return digests of the user's files, so that a change reruns the jobs whatever the files' dates."""
        return [digest(Path(file).read_bytes()) for file in self.users_files().values()]
