"""The fitted values in Appendix D of arXiv:2112.11694. They are compared with, never used to measure."""

_REGION_QUANTITIES = ("P_s", "R_s", "Q_s", "S")
_REGIONS = {
    ("frozen_0", "red"): (0.27, 0.15, 0.65, 1.57),
    ("frozen_0", "blue"): (0.06, 0.0003, 0.83, 1.06),
    ("kepler", "red"): (0.24, 0.092, 0.42, 1.52),
    ("kepler", "blue"): (0.23, 0.067, 0.26, 1.53),
}
_SIGNAL_QUANTITIES = ("c_s_measured", "c_s_model", "digitising_factor")
_SIGNALS = {("frozen_0", ""): (9.0, 1.7, 2.5), ("kepler", ""): (18.0, 2.0, 2.5)}

APPENDIX_D = {
    (*key, quantity): value
    for key, values in (_REGIONS | _SIGNALS).items()
    for quantity, value in zip(_REGION_QUANTITIES if key[1] else _SIGNAL_QUANTITIES, values, strict=True)
}
"""The paper's 22 fitted values, by (case, region, quantity)."""
