# Stickiness, c_s and escapes over a grid of (ε, E). Not part of the default target.

SWEEP = CONFIG["sweep"]
POINTS = {
    f"eps{eps}_E{share * CONFIG['energy']:.8g}": settings(
        "statistics",
        pulse=PULSE,
        system=CONFIG["system"] | {"eps": eps},
        cloud=cloud(
            SWEEP["size"],
            CONFIG["cloud"]["transient"],
            SWEEP["cycles"],
            energy=share * CONFIG["energy"],
            x0=None,
        ),
    )
    for eps in SWEEP["eps"]
    for share in SWEEP["energy_factors"]
}


rule sweep_point:
    input:
        **job("sweep_point"),
        kernels=kernels(SYSTEM, DRIVEN),
    output:
        data("sweep/{point}"),
    log:
        log_file("sweep/{point}"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=lambda wildcards: POINTS[wildcards.point](wildcards),
    shell:
        RUN


rule sweep:
    input:
        **job("sweep", *(data(f"sweep/{point}") for point in POINTS)),
    output:
        table("sweep.csv"),
        multiext(f"{RESULTS}/figures/sweep", ".pdf", ".png"),
    log:
        log_file("sweep"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=settings(),
    shell:
        RUN
