"""From pulses to fitted values."""

CASES = ["frozen_0", "kepler"]


rule statistics:
    input:
        **job("fit", data("{case}.pulses")),
    output:
        data("{case}.estimates"),
        data("{case}.curves"),
    log:
        log_file("statistics_{case}"),
    conda:
        "../envs/environment.yaml"
    params:
        settings=settings("statistics", "seed", pulse=CONFIG["protocol"]["pulse"]),
    shell:
        RUN


rule appendix_d:
    input:
        **job("appendix_d", *(data(f"{case}.estimates") for case in CASES)),
    output:
        f"{RESULTS}/tables/appendix_d.csv",
    log:
        log_file("appendix_d"),
    conda:
        "../envs/environment.yaml"
    params:
        settings=settings("system", "energy"),
    shell:
        RUN
