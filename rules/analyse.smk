# From pulses to fitted values.

from importlib.resources import files

CASES = ["frozen_0", "kepler"]
CLOUDS = ["frozen_pi_cloud", "frozen_0_cloud", "kepler"]
PULSE = CONFIG["protocol"]["pulse"]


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
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=settings("statistics", "seed", pulse=PULSE),
    shell:
        RUN


rule appendix_d:
    input:
        **job("appendix_d", *(data(f"{case}.estimates") for case in CASES)),
    output:
        report(table("appendix_d.csv"), category="Tables"),
        table("appendix_d.tex"),
    log:
        log_file("appendix_d"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=settings("system", "energy"),
    shell:
        RUN


# (variant, case, kind of pulse, the data that it reads)
PROTOCOLS = [
    (f"pulse_{kind}", case, kind, f"{case}.estimates" if kind == PULSE else f"{case}.pulses")
    for kind in ("area", "raw", "height")
    for case in CASES
]
PROTOCOLS += [(variant, case, PULSE, f"{case}_{variant}.pulses") for variant, case in VARIANTS]
PROTOCOLS += [("short_cloud", "frozen_0", PULSE, "frozen_0_cloud.pulses")]
PROTOCOLS += [("paper_size", case, PULSE, f"{case}.pulses") for case in CASES]


rule sensitivity_table:
    input:
        **job("sensitivity", *(data(row[3]) for row in PROTOCOLS)),
    output:
        report(table("sensitivity.csv"), category="Tables"),
    log:
        log_file("sensitivity_table"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=settings("system", "energy", "statistics", "seed", variants=[row[:3] for row in PROTOCOLS]),
    shell:
        RUN


EVIDENCE = [f"{name}.{kind}" for name in CLOUDS for kind in ("samples", "pulses")]
EVIDENCE += [f"{case}.estimates" for case in CASES] + [
    "frozen_0_drawn.pulses",
    "landscape",
    "portrait",
    "billiard",
]


rule claims:
    input:
        **job(
            "claims",
            str(files("hillseq.replication") / "claims.yaml"),
            table("appendix_d.csv"),
            *map(data, EVIDENCE),
        ),
    output:
        report(table("claims.csv"), category="Tables"),
    log:
        log_file("claims"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=HELD_MB,
    params:
        settings=settings(
            "system", "energy", "statistics", "seed", "protocol", "cloud", "stretches", "loop_eps2"
        ),
    shell:
        RUN
