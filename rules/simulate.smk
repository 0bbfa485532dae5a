# Everything that integrates orbits or moves particles.

SEA = CONFIG["sea"]
WHOLE_SEA = cloud(SEA["size"], SEA["transient"], SEA["duration"] / (2 * math.pi), frozen=True)

# name: (cloud, samples of E and Q per cycle)
ENSEMBLES = {
    "frozen_0": (WHOLE_SEA, 0),
    "frozen_0_drawn": (WHOLE_SEA | {"size": SEA["drawn"], "section": "y_up"}, 0),
    "kepler": (cloud(**CONFIG["cloud"]), 32),
    "frozen_0_cloud": (cloud(**CONFIG["cloud"], frozen=True), 32),
    "frozen_pi_cloud": (
        cloud(**CONFIG["cloud"], frozen=True, theta0=math.pi, x0=CONFIG["start"]["x0_pi"]),
        32,
    ),
}

# The same two cases under other protocols, one change at a time. (variant, case): cloud
OTHER = CONFIG["sensitivity"]
SMALL = {
    "frozen_0": WHOLE_SEA | {"size": OTHER["sea_size"]},
    "kepler": ENSEMBLES["kepler"][0] | {"size": OTHER["cloud_size"]},
}
CHANGES = {f"section_{section}": {"section": section} for section in ("y_both", "y_second", "x_up")}
CHANGES["tight_tolerance"] = {"tolerance": OTHER["tolerance"]}
VARIANTS = {(variant, case): SMALL[case] | change for variant, change in CHANGES.items() for case in SMALL}
VARIANTS["short_transient", "frozen_0"] = SMALL["frozen_0"] | {
    "transient": CONFIG["cloud"]["transient"],
    "size": 2 * OTHER["sea_size"],
}
VARIANTS["long_transient", "kepler"] = SMALL["kepler"] | {
    "transient": SEA["transient"],
    "size": OTHER["cloud_size"] // 4,
}
VARIANTS |= {(f"cycles_{n}", "kepler"): SMALL["kepler"] | {"cycles": n} for n in OTHER["cycles"]}
ENSEMBLES |= {f"{case}_{variant}": (fields, 0) for (variant, case), fields in VARIANTS.items()}

for name, (fields, per_cycle) in ENSEMBLES.items():

    rule:
        name:
            f"simulate_{name}"
        input:
            **job("simulate"),
        output:
            data(f"{name}.pulses"),
            data(f"{name}.samples"),
        log:
            log_file(f"simulate_{name}"),
        conda:
            "../envs/environment.yaml"
        threads: max(1, min(workflow.cores or 1, fields["size"] // 64))
        params:
            settings=settings("system", cloud=fields, samples_per_cycle=per_cycle),
        shell:
            RUN


rule landscape:
    input:
        **job("landscape"),
    output:
        data("landscape"),
        data("portrait"),
    log:
        log_file("landscape"),
    conda:
        "../envs/environment.yaml"
    threads: workflow.cores or 1
    params:
        settings=settings("system", "energy", "integrator", "landscape"),
    shell:
        RUN


rule sticky_orbit:
    input:
        **job("sticky_orbit", data("frozen_0_drawn.pulses")),
    output:
        data("sticky_orbit.path"),
        data("sticky_orbit.pulses"),
    log:
        log_file("sticky_orbit"),
    conda:
        "../envs/environment.yaml"
    params:
        settings=settings(),
    shell:
        RUN


rule billiard:
    input:
        **job("billiard"),
    output:
        data("billiard"),
    log:
        log_file("billiard"),
    conda:
        "../envs/environment.yaml"
    params:
        settings=settings("billiard", "seed"),
    shell:
        RUN
