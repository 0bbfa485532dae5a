# Rebuild the figures and fitted values of arXiv:2112.11694. Data flows through the files below in order.

from pathlib import Path

ROOT = Path(workflow.basedir)


report: "report/workflow.rst"


include: "rules/common.smk"
include: "rules/ensembles.smk"
include: "rules/simulate.smk"
include: "rules/analyse.smk"
include: "rules/figures.smk"
include: "rules/beyond.smk"
include: "rules/report.smk"
include: "rules/sweep.smk"


rule all:
    default_target: True
    input:
        rules.page.output,
        rules.appendix_d.output,
        expand(f"{RESULTS}/figures/{{name}}.{{suffix}}", name=[*FIGURES, *OUR_FIGURES], suffix=["pdf", "csv"]),
