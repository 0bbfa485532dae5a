"""Rebuild the figures and fitted values of arXiv:2112.11694. Data flows from simulate.smk to figures.smk."""

from pathlib import Path

ROOT = Path(workflow.basedir)


configfile: ROOT / "config.yaml"


include: "rules/common.smk"
include: "rules/simulate.smk"
include: "rules/analyse.smk"
include: "rules/figures.smk"


rule all:
    default_target: True
    input:
        [figure_files(name) for name in FIGURES],
        rules.appendix_d.output,
