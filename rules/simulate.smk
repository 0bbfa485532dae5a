# Everything that integrates orbits or moves particles.


rule kernel:
    input:
        **job("kernel"),
        # All variants share one integration loop, which the plainest compiles.
        first=lambda w: [] if kernel(w.driving, w.section, w.tolerance) == kernel() else kernel(),
    output:
        f"{RESULTS}/data/kernels/{{driving}}-{{section}}-{{tolerance}}",
    log:
        log_file("kernels/{driving}-{section}-{tolerance}"),
    wildcard_constraints:
        driving="[a-z]+",
        section="[xy]_up",
    priority: 2
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=lambda wildcards: settings(mu2=SYSTEM["mu2"], **dict(wildcards.items()))(wildcards),
    shell:
        RUN


for name, (system, fields, per_cycle) in ENSEMBLES.items():
    whole = {"system": system, "cloud": fields, "samples_per_cycle": per_cycle}
    cost = Cost.of(system["g"], fields, per_cycle)
    with refusing(f"ensemble {name}: "):
        shards = cost.shards(fields["size"], CONFIG["shards"]["cycles"])
    split, largest = len(shards) > 1, max(map(len, shards))
    stem = f"shards/{name}/{{first}}-{{last}}" if split else name
    files = [data(f"{stem}.{kind}") for kind in ("pulses", "samples")]

    rule:
        name:
            f"shard_{name}" if split else f"simulate_{name}"
        input:
            **job("simulate"),
            kernels=kernels(system, fields),
        output:
            [temp(file) for file in files] if split else files,
        log:
            log_file(stem if split else f"simulate_{name}"),
        priority: int(split)
        conda:
            "../envs/environment.yaml"
        threads: CONFIG["shards"]["threads"]
        resources:
            mem_mb=RUNNER_MB + cost.megabytes(largest),
            runtime=math.ceil(10 + 4 * max(largest, 8) * cost.seconds / 60),
        params:
            settings=shard_settings(whole) if split else settings(**whole),
        shell:
            RUN

    if split:

        rule:
            name:
                f"simulate_{name}"
            input:
                **job(
                    "join",
                    *(
                        data(f"shards/{name}/{members[0]}-{members[-1]}.{kind}")
                        for members in shards
                        for kind in ("pulses", "samples")
                    ),
                ),
            output:
                data(f"{name}.pulses"),
                data(f"{name}.samples"),
            log:
                log_file(f"simulate_{name}"),
            priority: 1
            conda:
                "../envs/environment.yaml"
            resources:
                mem_mb=SMALL_MB,
            params:
                settings=settings(**whole),  # the shards are deleted, so a change must show here
            shell:
                RUN


rule landscape:
    input:
        **job("landscape"),
        kernel=kernel(),
    output:
        data("landscape"),
        data("portrait"),
    log:
        log_file("landscape"),
    conda:
        "../envs/environment.yaml"
    threads: CONFIG["shards"]["threads"]
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=settings("system", "energy", "integrator", "landscape"),
    shell:
        RUN


rule sticky_orbit:
    input:
        **job("sticky_orbit", data("frozen_0_drawn.pulses")),
        kernel=kernel(),
    output:
        data("sticky_orbit.path"),
        data("sticky_orbit.pulses"),
    log:
        log_file("sticky_orbit"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=SMALL_MB,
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
    resources:
        mem_mb=SMALL_MB,
    params:
        settings=settings("billiard", "seed"),
    shell:
        RUN
