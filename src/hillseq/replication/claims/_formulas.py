"""The paper's closed formulas, each checked by a second route."""

import numpy as np

from hillseq.billiard import PROTOCOLS, Step, alpha, zero_order_heat
from hillseq.dynamics import enclosed_area
from hillseq.dynamics.system import System
from hillseq.models.minimal import MinimalModel, StickyRegion
from hillseq.replication.paper import APPENDIX_D
from hillseq.sequences import named_stream

_DECIMALS = 12  # beyond these an error is rounding, which varies between machines


def _driving(system: System, loop_eps2: float) -> dict[str, float]:
    theta, h = np.linspace(0, 2 * np.pi, 1000, endpoint=False), 1e-3

    def area(eps2: float) -> float:
        return abs(enclosed_area(System(system.g, system.eps, eps2, system.mu2), theta))

    R = system.R(theta)
    curvature = (1 / system.R(theta + h) - 2 / R + 1 / system.R(theta - h)) / h**2
    return {
        "kepler_is_modulation": area(0),
        "asymmetry_is_cycle": area(loop_eps2),
        "R_is_normalised": np.mean(R**2),
        "K_follows_R": np.abs(1 + R * curvature - system.g_eps * R).max(),
        "driving_is_slow": system.slowness * np.sqrt(system.g),
    }


def _c_s_from_matrix(model: MinimalModel) -> float:
    weighted = model.occupation * model.signal
    without_zero_mode = np.eye(len(weighted)) - model.matrix + model.occupation[:, None]
    return float(
        2 * model.signal @ np.linalg.solve(without_zero_mode, weighted) / (model.signal @ weighted) - 1
    )


def _chains(rng: np.random.Generator) -> dict[str, float]:
    errors = []
    for _ in range(100):
        red, blue = (StickyRegion(*rng.uniform([0.3, 0.01, 0.05], [0.8, 0.2, 0.6])) for _ in range(2))
        one, two = MinimalModel((red,), (1.0,)), MinimalModel((red, blue), (1.0, -rng.random()))
        S = np.linalg.solve(np.eye(2) - one.matrix[1:, 1:], one.occupation[1:] / one.shares[0]).sum()
        c_s = 2 * red.S * (1 - one.shares[0]) - 1
        errors.append([red.S / S - 1, c_s / _c_s_from_matrix(one) - 1, two.c_s / _c_s_from_matrix(two) - 1])
    names = ["stickiness_formula", "correlation_formula_one", "correlation_formula_two"]
    table = [
        StickyRegion(*(APPENDIX_D[case, region, name] for name in ("P_s", "R_s", "Q_s"))).S - S
        for (case, region, quantity), S in APPENDIX_D.items()
        if quantity == "S"
    ]
    return dict(zip(names, np.abs(errors).max(axis=0), strict=True)) | {
        "table_is_consistent": np.abs(table).max()
    }


def _billiard(rng: np.random.Generator) -> dict[str, float]:
    def cycle(left: float, right: float, pushed: float) -> list[Step]:
        return [((left, right), (left, pushed)), ((left + pushed,), (left + right,))]

    short = cycle(1, 2, 1.99)
    variance = 1 / 3 * 2 / 3 * np.log(2 / 1.99) ** 2  # of Q/E: two thirds of the particles are compressed
    return {
        "alpha_as_printed": sum(alpha([step]) for step in PROTOCOLS["cycle"]),
        "alpha_as_product": alpha(PROTOCOLS["cycle"]),
        "alpha_above_one": min(alpha(cycle(*areas)) for areas in rng.uniform(0.1, 3, (100, 3))),
        "heat_matches_alpha": zero_order_heat(short) / (alpha(short) - 1),
        "heat_with_variance": (zero_order_heat(short) + variance / 2) / (alpha(short) - 1),
    }


def check_formulas(system: System, loop_eps2: float, rng: np.random.Generator) -> dict[str, float]:
    """Return the value that `claims.yaml` asks for, for each closed formula. None has a statistical error."""
    found = (
        _driving(system, loop_eps2)
        | _chains(named_stream(rng, "chains"))
        | _billiard(named_stream(rng, "cycles"))
    )
    return {name: round(float(value), _DECIMALS) for name, value in found.items()}
