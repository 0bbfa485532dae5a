"""Where the values of Appendix D go in a figure that has a panel for each."""

LAYOUT = [  # of each case's two rows of panels
    [*(("red", name) for name in ("P_s", "S", "R_s", "Q_s")), ("", "c_s_measured"), ("", "c_s_model")],
    [*(("blue", name) for name in ("P_s", "S", "R_s", "Q_s")), ("", "digitising_factor")],
]
