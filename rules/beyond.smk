# Our own questions. Each has tables and a figure; `beyond`, in report.smk, asks for all of them.

SEAS = ["frozen_0.pulses", "frozen_0_held_out.pulses"]

# name: (the data it reads, the config keys it uses, the tables it writes)
QUESTIONS = {
    "models": (
        [*SEAS, "kepler_fitted.pulses", "kepler_held_out.pulses"],
        ["protocol"],
        ["model_comparison", "model_survival", "model_misfit", "model_parameters"],
    ),
    "reversal": ([f"{name}.samples" for name in SENSES], [], ["reversal"]),
    "dissipation": (["slow_billiard", *(f"{name}.samples" for name in SLOWER)], [], ["dissipation"]),
    "tails": (
        [*SEAS, *(f"{name}.samples" for name in EVAPORATING)],
        ["protocol"],
        ["evaporation", "sticking", "tails"],
    ),
}
BEYOND_TABLES = [table(f"{name}.csv") for *_, names in QUESTIONS.values() for name in names]
BEYOND_PNGS = [f"{RESULTS}/figures/beyond_{question}.png" for question in QUESTIONS]


rule slow_billiard:
    input:
        **job("slow_billiard"),
    output:
        data("slow_billiard"),
    log:
        log_file("slow_billiard"),
    conda:
        "../envs/environment.yaml"
    resources:
        mem_mb=2 * SMALL_MB,
    params:
        settings=settings("seed", particles=CONFIG["billiard"]["particles"], speeds=BEYOND["billiard_speeds"]),
    shell:
        RUN


for question, (sources, keys, names) in QUESTIONS.items():
    tables = [table(f"{name}.csv") for name in names]

    rule:
        name:
            f"measure_{question}"
        input:
            **job(f"measure_{question}", *map(data, sources)),
        output:
            tables,
        log:
            log_file(f"measure_{question}"),
        conda:
            "../envs/environment.yaml"
        resources:
            mem_mb=2 * SMALL_MB,
        params:
            settings=settings("statistics", "seed", *keys),
        shell:
            RUN

    rule:
        name:
            f"beyond_{question}"
        input:
            **job(f"fig_beyond_{question}", *tables),
        output:
            figure_files(f"beyond_{question}"),
        log:
            log_file(f"beyond_{question}"),
        conda:
            "../envs/environment.yaml"
        resources:
            mem_mb=SMALL_MB,
        params:
            settings=settings(),
        shell:
            RUN
