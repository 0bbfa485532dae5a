# One rule per figure, named fig01 to fig13 for the paper's.

CURVES = [f"{case}.curves" for case in CASES]

# script: (the data it reads, the config keys it uses)
FIGURES = {
    "fig01_landscape": (["landscape", "portrait"], []),
    "fig02_pulses": (["sticky_orbit.path", "sticky_orbit.pulses"], []),
    "fig03_energy": (["kepler.samples"], []),
    "fig04_spreading": ([f"{c}.samples" for c in CLOUDS] + [f"{c}.pulses" for c in CLOUDS[:2]], ["seed"]),
    "fig05_sequences": ([f"{c}.pulses" for c in CLOUDS], []),
    "fig06_pulse_map": (["frozen_0_drawn.pulses", "sticky_orbit.path"], []),
    "fig07_cloud": (["kepler.pulses", "landscape"], ["stretches"]),
    "fig08_matrix": (CURVES, []),
    "fig09_survival": (CURVES, []),
    "fig10_variance": (CURVES, []),
    "fig11_billiard": (["billiard"], []),
    "fig12_cycle": ([], ["system", "loop_eps2"]),
    "fig13_direction": (["kepler.pulses", "frozen_0_cloud.pulses"], ["protocol", "statistics", "seed"]),
}

OUR_FIGURES = {
    "sensitivity": (["sensitivity.csv"], []),
    "mismatch_alternation": (["frozen_0.pulses"], ["statistics"]),
    "mismatch_filling": (["frozen_0.pulses", "frozen_0_short_transient.pulses"], ["statistics", "seed"]),
}

for name, (sources, keys) in (FIGURES | OUR_FIGURES).items():

    rule:
        name:
            name[:5] if name in FIGURES else name
        input:
            **job(
                name if name in FIGURES else f"fig_{name}",
                *(table(s) if ".csv" in s else data(s) for s in sources),
            ),
        output:
            figure_files(name),
        log:
            log_file(name),
        conda:
            "../envs/environment.yaml"
        resources:
            mem_mb=HELD_MB,
        params:
            settings=settings(*keys),
        shell:
            RUN
