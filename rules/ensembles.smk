# The ensembles of the replication. name: (system, cloud, samples of E and Q per cycle)

SYSTEM, SEA, START = CONFIG["system"], CONFIG["sea"], CONFIG["start"]
WHOLE_SEA = cloud(SEA["size"], SEA["transient"], SEA["duration"] / (2 * math.pi), frozen=True)
DRIVEN = cloud(**CONFIG["cloud"])

ENSEMBLES = {
    "frozen_0": (SYSTEM, WHOLE_SEA, 0),
    "frozen_0_drawn": (SYSTEM, WHOLE_SEA | {"size": SEA["drawn"], "section": "y_up"}, 0),
    "kepler": (SYSTEM, DRIVEN, 32),
    "frozen_0_cloud": (SYSTEM, DRIVEN | {"frozen": True}, 32),
    "frozen_pi_cloud": (SYSTEM, DRIVEN | {"frozen": True, "theta0": math.pi, "x0": START["x0_pi"]}, 32),
}

# Figures and claims hold some columns of the clouds, and of the drawn trajectories, in memory.
HELD = sum(
    fields["size"] * Cost.of(SYSTEM["g"], fields).pulses
    for fields in (DRIVEN, ENSEMBLES["frozen_0_drawn"][1])
)
HELD_MB = SMALL_MB + round(HELD * 100 / 1e6)

# The same two cases under other protocols, one change at a time. (variant, case): cloud
OTHER = CONFIG["sensitivity"]
SMALL = {
    "frozen_0": WHOLE_SEA | {"size": OTHER["sea_size"]},
    "kepler": DRIVEN | {"size": OTHER["cloud_size"]},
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
ENSEMBLES |= {f"{case}_{variant}": (SYSTEM, fields, 0) for (variant, case), fields in VARIANTS.items()}

# Those of the `beyond` target. The held-out ones repeat the two cases with another seed.
BEYOND, UNSECTIONED = CONFIG["beyond"], DRIVEN | {"section": None}
ENSEMBLES["kepler_fitted"] = (SYSTEM, DRIVEN | {"size": BEYOND["model_size"]}, 0)
for case, fields in {"frozen_0": WHOLE_SEA, "kepler": ENSEMBLES["kepler_fitted"][1]}.items():
    ENSEMBLES[f"{case}_held_out"] = (SYSTEM, fields | {"seed": CONFIG["seed"] + 1}, 0)

# Kepler driving is its own reverse. A trace of asymmetry lets chaos part the null's two runs.
SENSES = {
    f"{case}_{sense}": (SYSTEM | {"eps2": sign * eps2}, UNSECTIONED, 1)
    for case, eps2 in {"cycle": CONFIG["loop_eps2"], "null": 1e-9}.items()
    for sense, sign in {"forward": 1, "reversed": -1}.items()
}
SLOWER = {
    f"slower_{i}": (
        SYSTEM | {"g": factor * SYSTEM["g"]},
        UNSECTIONED | {"size": BEYOND["slow_size"], "energy": factor * CONFIG["energy"], "x0": None},
        1,
    )
    for i, factor in enumerate(BEYOND["g_factors"])
}
EVAPORATING = {
    f"evaporating_{i}": (
        SYSTEM | {"eps": eps},
        UNSECTIONED
        | {"size": BEYOND["evaporation_size"], "cycles": BEYOND["evaporation_cycles"], "x0": None},
        1,
    )
    for i, eps in enumerate(BEYOND["evaporation_eps"])
}
ENSEMBLES |= SENSES | SLOWER | EVAPORATING
