# The report and the article, and the snapshot that is kept in git.

from importlib.metadata import version
from pathlib import Path

from hillseq.jobs.calls import RUN
from hillseq.jobs import SMALL_MB
from hillseq.replication.publishing import _contents
from hillseq.replication.publishing import FIGURES, TABLES

# The fitted fixed-step sampling stands beside the verdicts, so it is there when they are.
SAMPLED_TABLES = ["sampled.csv"] if CONFIG.gives_verdicts else []
SEARCH_TABLES = _contents.RECONSTRUCTION_TABLES if CONFIG.is_papers else []
SEARCH_FIGURES = _contents.RECONSTRUCTION_FIGURES if CONFIG.is_papers else []
SHOWN_CONFIG = dict(sorted(CONFIG.model_dump(mode="json", exclude={"hamiltonian"}).items()))
# The article's text is written for the project's own results. Another snapshot gets it only as a draft.
IS_OURS = Path(CONFIG.results).resolve() == (project.root / "results").resolve()
PUBLISHES_ARTICLE = CONFIG.gives_verdicts and (IS_OURS or CONFIG.article.draft)


rule page:
    """The report. `beyond` and `reconstruction` each add a section once they have been asked for."""
    input:
        unpack(project.beyond_section),
        unpack(project.reconstruction_section),
        tables=[table(name) for name in TABLES],
        figures=[project.picture(name) for name in FIGURES],
        sampled=[table(name) for name in SAMPLED_TABLES],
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
        **script("report/page", config=SHOWN_CONFIG, snakemake=version("snakemake")),
    shell:
        RUN


rule article:
    """The replication article, as a PDF. It needs `beyond` and the reconstruction's search too."""
    input:
        unpack(project.article_inputs),
    output:
        pdf=project.path("article.pdf"),
    log:
        log_file("article"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("report/article", config=SHOWN_CONFIG),
    shell:
        RUN


# The next two have no outputs, so they run whenever they are asked for, and the snapshot's dates never matter.
rule publish:
    """Copy the results, `beyond` and `reconstruction` included, into the committed snapshot."""
    input:
        markdown=project.path("report.md"),
        article=project.path("article.pdf") if PUBLISHES_ARTICLE else [],
        tables=[
            table(name)
            for name in [*TABLES, *SAMPLED_TABLES, *SEARCH_TABLES, "beyond.csv", *_contents.BEYOND_TABLES]
        ],
        figures=[project.picture(name) for name in [*FIGURES, *SEARCH_FIGURES, *_contents.BEYOND_FIGURES]]
        + [project.picture(name, "pdf") for name in _contents.ARTICLE_FIGURES if PUBLISHES_ARTICLE],
    log:
        log_file("publish"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("report/publish", chosen=CONFIG.reconstruction),
    shell:
        RUN


rule verify:
    """Fail if the tables have moved from the committed snapshot; those of other targets too, if built."""
    input:
        tables=[table(name) for name in [*TABLES, *SAMPLED_TABLES]],
        beyond=project.beyond_tables,
        search=project.search_tables,
    log:
        log_file("verify"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("report/verify", config=SHOWN_CONFIG),
    shell:
        RUN
