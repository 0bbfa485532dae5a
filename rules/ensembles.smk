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
