"""Whether results are current, judged by the recipes that they carry.

Snakemake compares code and settings only with its own records in `.snakemake`, and trusts a file for which
it has none. This module does the same for results that came without them.
"""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from snakemake.logging import logger
from snakemake.settings.enums import RerunTrigger

from hillseq.errors import InputError
from hillseq.jobs.calls import Call
from hillseq.store.recipes import Recipe
from hillseq.store.tables import read_recipe


def carried_recipes(files: list[str], script: str) -> Iterator[tuple[str, Recipe | None]]:
    """Yield each existing Parquet file among `files` with its recipe, or with None if it carries none.

    A damaged file, or another script's, is passed over: the job that reads it names it, and nothing is lost.
    """
    for file in files:
        if file.endswith(".parquet") and Path(file).exists():
            try:
                recipe = read_recipe(Path(file))
            except InputError:
                continue
            if recipe is None or recipe.script == script:
                yield file, recipe


def _outputs(rule: Any, wildcards: Any) -> list[Any]:
    files, _ = rule.expand_output(dict(wildcards.items()))
    return list(files)


def _is_stale(rule: Any, wildcards: Any) -> bool:
    outputs, wanted = _outputs(rule, wildcards), rule.params.command.recipe(wildcards)
    carried = dict(carried_recipes(outputs, wanted.script))
    recorded = all(rule.workflow.persistence.metadata(file) for file in outputs)
    for file, recipe in carried.items():
        replaced = recipe is not None and recipe.settings != wanted.settings
        if replaced if recorded else recipe != wanted:
            if not recorded:
                logger.warning(f"{file} was made with other settings or code, so it is out of date.")
            return True
    present = [file for file in outputs if Path(file).exists()]
    if recorded or any(file.endswith(".parquet") for file in present):
        return False
    # Tables and figures, and data that was left behind, have only their job's log to speak for them.
    (log,) = rule.expand_log(dict(wildcards.items()))
    logged = Recipe.in_log(Path(log))
    return logged != wanted if logged else bool(present)


def _force_if_stale(rule: Any, wildcards: Any) -> list[str]:
    workflow = rule.workflow
    if RerunTrigger.PARAMS in workflow.rerun_triggers and _is_stale(rule, wildcards):
        workflow.dag.forcefiles.update(_outputs(rule, wildcards))
    return []


def rerun_stale_results(workflow: Any) -> None:
    """Have each job look at its old outputs while it is planned. Call this after the last rule."""
    for rule in workflow.rules:
        if workflow.is_main_process and isinstance(rule.params.get("command"), Call) and rule.output:
            rule.set_input(partial(_force_if_stale, rule))  # an input function, which adds no file


def recorded_inputs(rule: Any, wildcards: Any) -> list[str]:
    """Return the input files of a job's last run; none if Snakemake has no record of one."""
    return rule.workflow.persistence.input(_outputs(rule, wildcards)[0]) or []


def inputs_if_finished(rule: Any) -> list[str] | None:
    """Return the files that a rule's outputs were made from, as far as Snakemake knows; None if stale."""
    workflow, outputs = rule.workflow, _outputs(rule, wildcards={})
    wanted = rule.params.command.recipe(wildcards={})
    forced = rule in workflow.dag.forcerules or not workflow.dag.forcefiles.isdisjoint(outputs)
    if forced or not workflow.is_main_process or not all(Path(file).exists() for file in outputs):
        return None
    if any(recipe != wanted for _, recipe in carried_recipes(outputs, wanted.script)):
        return None
    return recorded_inputs(rule, wildcards={})
