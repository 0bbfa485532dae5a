# The report, and the snapshot of it that is kept in git.

from importlib.metadata import version

from hillseq.jobs.calls import RUN
from hillseq.jobs.project import SMALL_MB
from hillseq.replication.contents import BEYOND_FIGURES, BEYOND_TABLES, FIGURES, TABLES


rule page:
    """The report. It has our own section once `beyond` has been asked for."""
    input:
        unpack(project.beyond_section),
        tables=[table(name) for name in TABLES],
        figures=[project.picture(name) for name in FIGURES],
        starts=[] if CONFIG.is_papers else table("starts.csv"),
    output:
        html=project.path("report.html"),
        markdown=project.path("report.md"),
    log:
        log_file("page"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script(
            "report/page",
            config=dict(sorted(CONFIG.model_dump(mode="json").items())),
            snakemake=version("snakemake"),
        ),
    shell:
        RUN


# The next two have no outputs, so they run whenever they are asked for, and the snapshot's dates never matter.
rule publish:
    """Copy the results, `beyond` included, into the committed snapshot."""
    input:
        markdown=project.path("report.md"),
        tables=[table(name) for name in [*TABLES, "beyond.csv", *BEYOND_TABLES]],
        figures=[project.picture(name) for name in [*FIGURES, *BEYOND_FIGURES]],
    log:
        log_file("publish"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("report/publish"),
    shell:
        RUN


rule verify:
    """Fail if the tables have moved from the committed snapshot."""
    input:
        tables=[table(name) for name in TABLES],
    log:
        log_file("verify"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("report/verify"),
    shell:
        RUN
