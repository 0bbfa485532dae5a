"""How the order of the Taylor method bears on the rate at equal energy error.

envs/run pip install -e ".[bench]" && envs/run python benchmarks/orders.py
"""

from unittest.mock import patch

import peers
from speed import ERROR, alternating, rate_at

from hillseq.dynamics.cloud import Cloud
from hillseq.dynamics.orbits import STATE

ORDERS, TOLERANCES = [15, 18, 21, 24], [1e-10, 1e-11, 1e-12, 1e-13, 1e-14]


def at_order(order: int, run: peers.Runner) -> peers.Runner:
    return patch("hillseq.dynamics.integrator.order_for", lambda tolerance: order)(run)


def main() -> None:
    states = Cloud(512, 1, frozen=True).run(peers.SYSTEM).end[:, STATE]
    print(f"| Cycles/s at a median error of {ERROR:g} |", " | ".join(f"Order {n}" for n in ORDERS), "|")
    for case, frozen in [("frozen", True), ("driven", False)]:
        runs = {
            (order, tolerance): (at_order(order, peers.ours(frozen, tolerance)), states)
            for order in ORDERS
            for tolerance in TOLERANCES
        }
        scan = alternating(runs, frozen, 5)
        rates = [rate_at(ERROR, [scan[n, tolerance] for tolerance in TOLERANCES]) for n in ORDERS]
        print(f"| {case} |", " | ".join(f"{rate:,.0f}" for rate in rates), "|")


if __name__ == "__main__":
    main()
