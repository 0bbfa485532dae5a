# Our question on the slow limit, and the test of the swamp as a barrier. Both sort orbits by trapping.

from hillseq.extensions.slow_limit import CASES, examined_cycles
from hillseq.jobs.calls import RUN
from hillseq.jobs import SMALL_MB
from hillseq.jobs.simulations import kernel

FASTEST_CYCLE, SLOW_CYCLE = (ensemble.name for ensemble in examined_cycles(study.slow_cycles))
X_KERNEL = kernel(project, section="x_up")
RESOLUTION = min(CONFIG.beyond.capture_size * 8 // 3, 512)
ATLAS_MB = SMALL_MB + RESOLUTION**2 // 16
# The prediction and its tests belong to the paper's setup.
TESTED = list(CASES) if CONFIG.is_papers and CONFIG.beyond.capture_tests else []
PREDICTED = TESTED or ["hill"] * CONFIG.is_papers
CYCLES = CONFIG.beyond.slowdown_cycles if TESTED else 1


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
    """Predict the slow limit of the configured three-body problem from frozen orbits."""
    input:
        long_run=data(f"{FASTEST_CYCLE}.samples"),
    output:
        prediction=data("theory_hill.predicted"),
    log:
        log_file("capture_theory"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=ATLAS_MB,
    params:
        **script(
            "simulate/capture_theory",
            case="hill",
            system=study.exact_sea.constants,
            energy=CONFIG.energy,
            resolution=RESOLUTION,
            cycles=CYCLES,
            seed=CONFIG.seed,
        ),
    shell:
        RUN


use rule capture_theory as predict_case with:
    input:
        kernels=[],
    output:
        prediction=data("theory_{case}.predicted"),
    log:
        log_file("predict_case/{case}"),
    wildcard_constraints:
        case="|".join(case for case in CASES if case != "hill"),
    params:
        **script(
            "simulate/capture_theory", case=lambda named: named.case, resolution=RESOLUTION, seed=CONFIG.seed
        ),


rule drive_case:
    """Drive a whole energy surface through one slow cycle, to test the prediction for it."""
    output:
        gains=data("theory_{case}.driven"),
    log:
        log_file("drive_case/{case}"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("simulate/drive_case", case=lambda named: named.case, seed=CONFIG.seed),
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
        theory=table("slow_limit_theory.csv"),
        prediction=data("theory_hill.predicted") if CONFIG.is_papers else [],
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


rule action_steps:
    """Measure the steps of trapped orbits' actions at resonances, and the frozen chains' areas."""
    output:
        rings=data("action_rings"),
        table=table("action_steps.csv"),
    log:
        log_file("action_steps"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("simulate/action_steps", size=CONFIG.beyond.capture_size // 6),
    shell:
        RUN


rule beyond_steps:
    """Ours: a trapped orbit's action falls in steps, each as large as a chain of islands."""
    input:
        rings=data("action_rings"),
        table=table("action_steps.csv"),
    output:
        **figure("beyond_steps"),
    log:
        log_file("beyond_steps"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_steps"),
    shell:
        RUN


rule measure_theory:
    """Set the predictions of the slow limit beside the driven runs."""
    input:
        predictions=[data(f"theory_{case}.predicted") for case in PREDICTED],
        runs=[data(f"theory_{case}.driven") for case in TESTED],
        long_run=data(f"{SLOW_CYCLE}.samples"),
    output:
        table=table("slow_limit_theory.csv"),
    log:
        log_file("measure_theory"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/measure_theory", resamples=CONFIG.statistics.resamples, seed=CONFIG.seed),
    shell:
        RUN


rule beyond_theory:
    """Ours: the slow limit as frozen orbits predict it, and as driven orbits have it."""
    input:
        table=table("slow_limit_theory.csv"),
        predictions=[data(f"theory_{case}.predicted") for case in TESTED],
        runs=[data(f"theory_{case}.driven") for case in TESTED],
    output:
        **figure("beyond_theory"),
    log:
        log_file("beyond_theory"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_theory"),
    shell:
        RUN
