# Our question on the slow limit, and the test of the swamp as a barrier. Both sort orbits by trapping.

from hillseq.extensions.slow_limit import examined_cycles
from hillseq.jobs.calls import RUN
from hillseq.jobs import SMALL_MB
from hillseq.jobs.simulations import kernel

FASTEST_CYCLE, SLOW_CYCLE = (ensemble.name for ensemble in examined_cycles(study.slow_cycles))
X_KERNEL = kernel(project, section="x_up")


rule trapped_orbits:
    """Find which of an ensemble's orbits are trapped round an island, at its start and at its end."""
    input:
        samples=data("{name}.samples"),
        kernels=X_KERNEL,
    output:
        trapped=data("{name}.trapped"),
    log:
        log_file("trapped_orbits/{name}"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("simulate/trapped_orbits"),
    shell:
        RUN


rule measure_barrier:
    """Test the paper's statement that the swamp is a barrier between the sea and its periphery."""
    input:
        cloud_driven=data("kepler.trapped"),
        cloud_frozen=data("frozen_0_cloud.trapped"),
        long_driven=data("kepler_from_long_run.trapped"),
        long_frozen=data("frozen_0_from_long_run.trapped"),
    output:
        table=table("barrier.csv"),
    log:
        log_file("measure_barrier"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/measure_barrier", resamples=CONFIG.statistics.resamples, seed=CONFIG.seed),
    shell:
        RUN


rule capture_theory:
    """Predict a slow cycle from frozen orbits, by capture into the oval's island."""
    input:
        kernels=[kernel(project), X_KERNEL],
    output:
        prediction=data("capture"),
    log:
        log_file("capture_theory"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script(
            "simulate/capture_theory",
            system=study.exact_sea.constants,
            energy=CONFIG.energy,
            size=CONFIG.beyond.capture_size,
            seed=CONFIG.seed,
        ),
    shell:
        RUN


rule oval_jump:
    """Drive orbits on the oval's island slowly, and find the frozen orbit on which their jump ends."""
    input:
        kernels=[kernel(project), X_KERNEL, kernel(project, "kepler_at_rate")],
    output:
        jumps=data("oval.jumps"),
        paths=data("oval.paths"),
    log:
        log_file("oval_jump"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script(
            "simulate/oval_jump",
            system=study.exact_sea.constants,
            energy=CONFIG.energy,
            slowdowns=CONFIG.beyond.slowdowns,
            seed=CONFIG.seed,
        ),
    shell:
        RUN


rule measure_slow_limit:
    """Measure the change of energy in one cycle as the rate is lowered, and which orbits carry it."""
    input:
        cycles=[data(f"{cycle.name}.samples") for cycle in study.slow_cycles],
        repeated=[data(f"{run.name}.samples") for run in study.repeated_cycles],
        islands=[data(f"{cycle.name}.samples") for cycle in study.slow_islands],
        trapped=[data(f"{name}.trapped") for name in dict.fromkeys([FASTEST_CYCLE, SLOW_CYCLE])],
        billiard=data("slow_billiard"),
        # The theory is written for the islands of the paper's system.
        capture=data("capture") if CONFIG.is_papers else [],
        oval=data("oval.jumps") if CONFIG.is_papers else [],
    output:
        table=table("slow_limit.csv"),
        phases=table("slow_limit_phases.csv"),
    log:
        log_file("measure_slow_limit"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script(
            "beyond/measure_slow_limit",
            resamples=CONFIG.statistics.resamples,
            seed=CONFIG.seed,
            depends_on=CONFIG.beyond.slowdowns,
        ),
    shell:
        RUN


rule beyond_slow_limit:
    """Ours: the change of energy in one cycle against the rate, and its cause."""
    input:
        table=table("slow_limit.csv"),
        cycle=data(f"{SLOW_CYCLE}.samples"),
        trapped=data(f"{SLOW_CYCLE}.trapped"),
    output:
        **figure("beyond_slow_limit"),
    log:
        log_file("beyond_slow_limit"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_slow_limit"),
    shell:
        RUN


rule beyond_capture:
    """Ours: where in a slow cycle the energy spreads, and the jump at a bifurcation."""
    input:
        phases=table("slow_limit_phases.csv"),
        cycle=data(f"{SLOW_CYCLE}.samples"),
        oval=data("oval.paths") if CONFIG.is_papers else [],
    output:
        **figure("beyond_capture"),
    log:
        log_file("beyond_capture"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_capture"),
    shell:
        RUN
