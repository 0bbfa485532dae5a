"""The inputs of the report, the article and `verify` that depend on which targets a run asks for."""

from pathlib import Path
from typing import Any

from hillseq.configuration.refusing import refusing
from hillseq.errors import InputError
from hillseq.jobs._result_paths import ResultPaths
from hillseq.replication.publishing import (
    ARTICLE_FIGURES,
    ARTICLE_TABLES,
    BEYOND_FIGURES,
    BEYOND_SOURCES,
    RECONSTRUCTION_FIGURES,
    RECONSTRUCTION_TABLES,
)


class OptionalInputs(ResultPaths):
    """The part of `Project` that looks at the planned run. Its methods serve as Snakemake input functions."""

    _workflow: Any
    _rules: Any

    def rule(self, name: str) -> Any:
        """Return a rule by our name for it, whatever a workflow that imports ours calls it."""
        return getattr(self._rules, name).rule

    def beyond_section(self, wildcards: Any) -> dict[str, Any]:
        """Return the report's inputs on our own questions, if the target `beyond` is wanted."""
        if not self._is_wanted(["beyond", "article"], self.rule("beyond_table").output.findings):
            return {}
        figures = [self.picture(name) for name in BEYOND_FIGURES]
        return {"findings": self.table("beyond.csv"), "beyond_figures": figures}

    def beyond_tables(self, wildcards: Any) -> list[str]:
        """Return the tables of our own questions for `verify`, if the target `beyond` is wanted."""
        names = [*BEYOND_SOURCES, "beyond.csv"] if self.beyond_section(wildcards) else []
        return [self.table(name) for name in names]

    def search_tables(self, wildcards: Any) -> list[str]:
        """Return the tables of the search for `verify`, if the target `reconstruction` is wanted."""
        return list(self.reconstruction_section(wildcards).get("search_tables", []))

    def reconstruction_section(self, wildcards: Any) -> dict[str, Any]:
        """Return the report's inputs on the search, if the target `reconstruction` is wanted."""
        table = self.rule("reconstruction_variations").output.table  # the article builds only the search
        if not (self.config.is_papers and self._is_wanted(["reconstruction"], table)):
            return {}
        return {
            "search_tables": [self.table(name) for name in RECONSTRUCTION_TABLES],
            "search_figures": [self.picture(name) for name in RECONSTRUCTION_FIGURES],
        }

    def article_inputs(self, wildcards: Any) -> dict[str, list[str]]:
        """Return the article's tables and figures, or end the run if this config gives no verdicts."""
        with refusing("article: "):
            if not self.config.gives_verdicts:
                raise InputError("it rests on verdicts, so it needs the paper's system and exact crossings")
        return {
            "tables": [self.table(name) for name in ARTICLE_TABLES],
            "figures": [self.picture(name, "pdf") for name in ARTICLE_FIGURES],
        }

    def _is_wanted(self, targets: list[str], table: str) -> bool:
        """Whether the run asks for one of these targets, or an earlier run has built their `table`."""
        asked = set(map(self.rule, [*targets, "publish"])) & set(self._workflow.dag.targetrules)
        return bool(asked) or Path(table).exists()
