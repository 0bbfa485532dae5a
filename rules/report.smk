# The report, and the snapshot of it that is kept in git.

TABLES = [table(name) for name in ("claims.csv", "appendix_d.csv", "appendix_d.tex", "sensitivity.csv")]
PNGS = [f"{RESULTS}/figures/{name}.png" for name in FIGURES | OUR_FIGURES]


rule page:
    input:
        **job("write_report", TABLES[0], *PNGS),
        tables=TABLES,
        templates=sorted(str(path) for path in (ROOT / "report").rglob("*.*")),
    output:
        f"{RESULTS}/report.html",
        f"{RESULTS}/report.md",
    log:
        log_file("page"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=settings(*CONFIG),
    shell:
        RUN


# It also rewrites the report, with our own section added. A later `page` leaves that out, so it is never stale.
rule beyond:
    input:
        **job("write_report", TABLES[0], *PNGS, *BEYOND_PNGS),
        page=rules.page.output,
        tables=BEYOND_TABLES,
    output:
        report(table("beyond.csv"), category="Tables"),
    log:
        log_file("beyond"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=settings(*CONFIG),
    shell:
        RUN


PUBLISHED = [f"{RESULTS}/report.md", *TABLES, *PNGS, table("beyond.csv"), *BEYOND_TABLES, *BEYOND_PNGS]

# Neither has outputs, so both run whenever they are asked for, and the snapshot's dates never matter.
for name, sources in {"publish": PUBLISHED, "verify": TABLES}.items():

    rule:
        name:
            name
        input:
            **job(name, *sources),
        log:
            log_file(name),
        conda:
            "../envs/environment.yaml"
        resources:
            mem_mb=SMALL_MB,
        params:
            settings=settings(),
        shell:
            RUN
