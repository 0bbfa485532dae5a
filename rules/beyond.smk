# Our own questions. Each has tables and a figure, and `beyond` asks for them all.

from hillseq.dynamics.orbits import Grid
from hillseq.jobs.calls import RUN
from hillseq.jobs import SMALL_MB
from hillseq.jobs.simulations import GRID_KERNEL
from hillseq.replication.publishing import BEYOND_SOURCES


rule beyond:
    """Our own questions, and the report with their section."""
    input:
        findings=table("beyond.csv"),
        page=project.path("report.html"),


rule island_centres:
    """Follow the periodic orbit at the centre of each island, with exact crossings and sampled."""
    input:
        orbits=project.islands["orbits"],
        kernels=project.path(GRID_KERNEL),
    output:
        centres=data("islands.centres"),
    log:
        log_file("island_centres"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script(
            "simulate/island_centres",
            system=study.exact_sea.constants,
            grid=Grid(CONFIG.reconstruction.sampling, CONFIG.reconstruction.areas),
        ),
    shell:
        RUN


rule measure_colours:
    """Count the red pulses near each family of islands, with exact crossings and with fixed-step sampling."""
    input:
        **project.islands,
        sea=data(f"{study.exact_sea.name}.pulses"),
        cloud=data(f"{study.exact_cloud.name}.pulses"),
        short_run=data("frozen_0_short_run.pulses"),
        short_run_sampled=data("frozen_0_short_run_sampled.pulses"),
        centres=data("islands.centres"),
    output:
        table=table("island_colours.csv"),
    log:
        log_file("measure_colours"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB + CONFIG.beyond.young_size * CONFIG.reconstruction.frozen_cycles // 100,
    params:
        **script("beyond/measure_colours", statistics=CONFIG.statistics, seed=CONFIG.seed),
    shell:
        RUN


rule beyond_islands:
    """Ours: the orbits that stick, on the section and in the plane, and which of them are red."""
    input:
        **project.islands,
        sea=data("frozen_0_drawn.pulses"),
        colours=table("island_colours.csv"),
    output:
        **figure("beyond_islands"),
    log:
        log_file("beyond_islands"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=project.held_mb,
    params:
        **script("beyond/beyond_islands"),
    shell:
        RUN


rule measure_prediction:
    """Decompose c_s of the frozen sea by its trapping times, and compare the sum on another seed."""
    input:
        **project.islands,
        sea=data(f"{study.exact_sea.name}.pulses"),
        held_out=data(f"{study.exact_held_out.name}.pulses"),
    output:
        prediction=table("prediction.csv"),
        stays=table("stays.csv"),
    log:
        log_file("measure_prediction"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        **script(
            "beyond/measure_prediction",
            pulse=CONFIG.protocol.pulse,
            statistics=CONFIG.statistics,
            seed=CONFIG.seed,
        ),
    shell:
        RUN


rule measure_parts:
    """Split the driven cloud's c_s into the phase-averaged part, the drift in energy, and stickiness."""
    input:
        fitted=data("kepler_fitted.pulses"),
        held_out=data("kepler_held_out.pulses"),
    output:
        parts=table("driven_parts.csv"),
    log:
        log_file("measure_parts"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        **script(
            "beyond/measure_parts",
            pulse=CONFIG.protocol.pulse,
            statistics=CONFIG.statistics,
            seed=CONFIG.seed,
        ),
    shell:
        RUN


rule beyond_prediction:
    """Ours: c_s decomposed by the trapping times, and the parts of the driven c_s."""
    input:
        prediction=table("prediction.csv"),
        stays=table("stays.csv"),
        parts=table("driven_parts.csv"),
        # The memory model is that of the same pulses only if the protocol reads them exactly on y = 0.
        models=table("model_comparison.csv") if study.exact_sea is study.frozen_0 else [],
    output:
        **figure("beyond_prediction"),
    log:
        log_file("beyond_prediction"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_prediction", tau=CONFIG.statistics.tau),
    shell:
        RUN


rule measure_transfer:
    """Predict c_s by Ulam's transfer matrix at several energies, and test it on other trajectories."""
    input:
        runs=[data(f"{run.name}.pulses") for run in study.long_runs],
        cloud=data(f"{study.exact_cloud.name}.pulses"),
    output:
        transfer=table("transfer.csv"),
        convergence=table("transfer_convergence.csv"),
    log:
        log_file("measure_transfer"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=3 * SMALL_MB,
    params:
        **script(
            "beyond/measure_transfer",
            pulse=CONFIG.protocol.pulse,
            statistics=CONFIG.statistics,
            seed=CONFIG.seed,
            depends_on=CONFIG.beyond.transfer_energies,
        ),
    shell:
        RUN


rule beyond_transfer:
    """Ours: c_s from a Markov chain between cells of the section."""
    input:
        transfer=table("transfer.csv"),
        convergence=table("transfer_convergence.csv"),
    output:
        **figure("beyond_transfer"),
    log:
        log_file("beyond_transfer"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_transfer"),
    shell:
        RUN


rule measure_models:
    """Fit three stochastic models to each case, and test them on another seed."""
    input:
        frozen_fitted=data("frozen_0.pulses"),
        frozen_held_out=data("frozen_0_held_out.pulses"),
        kepler_fitted=data("kepler_fitted.pulses"),
        kepler_held_out=data("kepler_held_out.pulses"),
    output:
        comparison=table("model_comparison.csv"),
        survival=table("model_survival.csv"),
        misfit=table("model_misfit.csv"),
        parameters=table("model_parameters.csv"),
    log:
        log_file("measure_models"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        **script(
            "beyond/measure_models",
            pulse=CONFIG.protocol.pulse,
            statistics=CONFIG.statistics,
            seed=CONFIG.seed,
        ),
    shell:
        RUN


rule beyond_models:
    """Ours: three models against trajectories that they were not fitted to."""
    input:
        model_comparison=table("model_comparison.csv"),
        model_survival=table("model_survival.csv"),
    output:
        **figure("beyond_models"),
    log:
        log_file("beyond_models"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_models", tau=CONFIG.statistics.tau),
    shell:
        RUN


rule measure_reversal:
    """Compare the asymmetric cycle with its reverse from two starts, and Kepler driving with itself."""
    input:
        cycle_forward=data("cycle_forward.samples"),
        cycle_reversed=data("cycle_reversed.samples"),
        null_forward=data("null_forward.samples"),
        null_reversed=data("null_reversed.samples"),
        shell_forward=data("shell_forward.samples"),
        shell_reversed=data("shell_reversed.samples"),
    output:
        reversal=table("reversal.csv"),
    log:
        log_file("measure_reversal"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        **script("beyond/measure_reversal", resamples=CONFIG.statistics.resamples, seed=CONFIG.seed),
    shell:
        RUN


rule beyond_reversal:
    """Ours: the cycle against its reverse."""
    input:
        reversal=table("reversal.csv"),
    output:
        **figure("beyond_reversal"),
    log:
        log_file("beyond_reversal"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_reversal"),
    shell:
        RUN


rule slow_billiard:
    """Run one cycle of the billiard at several piston speeds."""
    output:
        energies=data("slow_billiard"),
    log:
        log_file("slow_billiard"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        **script(
            "simulate/slow_billiard",
            particles=CONFIG.billiard.particles,
            speeds=CONFIG.beyond.billiard_speeds,
            seed=CONFIG.seed,
        ),
    shell:
        RUN


rule measure_dissipation:
    """Measure the gain in energy per cycle in the billiard, and in the first cycles as g grows."""
    input:
        billiard=data("slow_billiard"),
        clouds=[data(f"{cloud.name}.samples") for cloud in study.slower],
    output:
        dissipation=table("dissipation.csv"),
    log:
        log_file("measure_dissipation"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        **script(
            "beyond/measure_dissipation",
            resamples=CONFIG.statistics.resamples,
            seed=CONFIG.seed,
            depends_on=CONFIG.beyond.g_factors,
        ),
    shell:
        RUN


rule measure_slow_driving:
    """Measure the gain in energy cycle by cycle, as the rate of driving is lowered."""
    input:
        clouds=[data(f"{cloud.name}.samples") for cloud in study.slowed],
    output:
        table=table("slow_driving.csv"),
    log:
        log_file("measure_slow_driving"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        **script(
            "beyond/measure_slow_driving",
            energy=CONFIG.energy,
            settling=CONFIG.beyond.settling_cycles,
            resamples=CONFIG.statistics.resamples,
            seed=CONFIG.seed,
            depends_on=CONFIG.beyond.rates,
        ),
    shell:
        RUN


rule beyond_dissipation:
    """Ours, outside `beyond`: the gain over many cycles against the rate, and the scan of g."""
    input:
        slow_driving=table("slow_driving.csv"),
        dissipation=table("dissipation.csv"),
    output:
        **figure("beyond_dissipation"),
    log:
        log_file("beyond_dissipation"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_dissipation"),
    shell:
        RUN


rule measure_tails:
    """Measure evaporation and sticking times, and fit their tails."""
    input:
        sea=data("frozen_0.pulses"),
        second_sea=data("frozen_0_held_out.pulses"),
        clouds=[data(f"{cloud.name}.samples") for cloud in study.evaporating],
    output:
        evaporation=table("evaporation.csv"),
        sticking=table("sticking.csv"),
        tails=table("tails.csv"),
        half_lives=table("half_lives.csv"),
    log:
        log_file("measure_tails"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        **script(
            "beyond/measure_tails",
            pulse=CONFIG.protocol.pulse,
            bins=CONFIG.statistics.bins,
            resamples=CONFIG.statistics.resamples,
            seed=CONFIG.seed,
            depends_on=CONFIG.beyond.evaporation_eps,
        ),
    shell:
        RUN


rule beyond_tails:
    """Ours: evaporation, and the tail of sticking times."""
    input:
        evaporation=table("evaporation.csv"),
        sticking=table("sticking.csv"),
        tails=table("tails.csv"),
    output:
        **figure("beyond_tails"),
    log:
        log_file("beyond_tails"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_tails"),
    shell:
        RUN


rule beyond_table:
    """The headline numbers of our own questions."""
    input:
        tables=[table(name) for name in BEYOND_SOURCES],
    output:
        findings=report(table("beyond.csv"), category="Tables"),
    log:
        log_file("beyond_table"),
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SMALL_MB,
    params:
        **script("beyond/beyond_table"),
    shell:
        RUN
