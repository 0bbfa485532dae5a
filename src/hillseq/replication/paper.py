"""Appendix D of Winsten and Cohen, arXiv:2112.11694. For comparison only: nothing here feeds a measurement."""

SETUP = {"system": {"g": 25.0, "eps": 0.2, "eps2": 0.0, "mu2": 0.5}, "energy": -22.2}

_REGIONS = {  # P_s, R_s, Q_s, S
    ("frozen_0", "red"): (0.27, 0.15, 0.65, 1.57),
    ("frozen_0", "blue"): (0.06, 0.0003, 0.83, 1.06),
    ("kepler", "red"): (0.24, 0.092, 0.42, 1.52),
    ("kepler", "blue"): (0.23, 0.067, 0.26, 1.53),
}
_SIGNALS = {("frozen_0", ""): (9.0, 1.7, 2.5), ("kepler", ""): (18.0, 2.0, 2.5)}

APPENDIX_D = {
    (*key, quantity): value
    for table, quantities in [
        (_REGIONS, ("P_s", "R_s", "Q_s", "S")),
        (_SIGNALS, ("c_s_measured", "c_s_model", "digitising_factor")),
    ]
    for key, values in table.items()
    for quantity, value in zip(quantities, values, strict=True)
}
"""(case, region, quantity) → the paper's value."""
