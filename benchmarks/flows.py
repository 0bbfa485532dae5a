"""Time hillseq on the three example Hamiltonians against heyoka, SciPy and pynamicalsys, on one thread.

envs/run pip install -e ".[bench]" && envs/run python benchmarks/flows.py [--quick]
"""

import argparse
import time
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

import flow_peers
import numpy as np
from flow_peers import Runner
from peers import BATCHES, on_stack
from timing import cpu, rate_at

from hillseq.flows._following import STATE, Flow
from hillseq.flows._hamiltonian import Hamiltonian

SYSTEMS = {  # a start, and the time for which the orbits are followed
    "henon_heiles": ([0.01, -0.15, 0.46, 0.1], 5000),
    "quartic": ([0.3, 0.2, 1.2, -0.7], 2000),
    "trimer": ([0.4, -1.0, 0.3, 0.25], 1000),
}
ORBITS, TOLERANCES = 64, [10.0**-power for power in range(9, 16)]
ERRORS = [1e-10, 1e-12]  # the median relative energy errors at which the times are compared


class Race:
    """One system, with starts that are spread along one of its orbits."""

    def __init__(self, name: str, repeats: int) -> None:
        self.system = Hamiltonian.from_file(Path(__file__).parents[1] / f"configs/systems/{name}.yaml")
        (state, self.until), self.model, self.repeats = SYSTEMS[name], getattr(flow_peers, name), repeats
        flow = Flow(self.system, frozen=True)
        spread = flow.follow(state, self.until, times=np.linspace(0, self.until, ORBITS))
        self.starts = flow.wrapped(spread.samples[0, :, STATE])

    def ours(self, tolerance: float) -> Runner:
        flow = Flow(self.system, frozen=True, tolerance=tolerance)
        return lambda states: flow.follow(states, self.until).end[:, STATE]

    def timed(self, run: Runner, count: int = ORBITS) -> tuple[float, float]:
        """Orbits per second, and the median relative energy error."""
        start = time.perf_counter()
        end = run(self.starts[:count])
        seconds = time.perf_counter() - start
        return count / seconds, np.median(
            abs(self.system.energy(end) / self.system.energy(self.starts[:count]) - 1)
        )

    def alternating(self, runs: dict, repeats: int, count: int = ORBITS) -> dict:
        """The fastest of `timed` for each runner. They take turns, and a busy host only ever slows one."""
        rounds = [{name: self.timed(run, count) for name, run in runs.items()} for _ in range(repeats)]
        return {name: max(found[name] for found in rounds) for name in runs}

    def best_heyoka(self, events: bool) -> tuple[str, Callable[[float], Runner]]:
        """Its fastest batch width, form of the equations, and alignment of the stack."""
        widths, runs = [1, *BATCHES] if events else BATCHES, {}
        for lanes, by_hand in product(widths, (True, False)):
            run = flow_peers.heyoka(self.model, self.until, 1e-13, lanes, by_hand, events)
            runs |= {(lanes, by_hand, depth): on_stack(depth, run) for depth in range(4)}
        rates = self.alternating(runs, self.repeats, ORBITS // 4)
        lanes, by_hand, depth = max(rates, key=rates.__getitem__)
        peer = partial(flow_peers.heyoka, self.model, self.until, lanes=lanes, by_hand=by_hand, events=events)
        settings = f"width {lanes}, {'our' if by_hand else 'its'} equations"
        return settings, lambda tolerance: on_stack(depth, peer(tolerance))


def report(name: str, peer: str, error: float, rate: float, ours: float) -> None:
    lead = f"{ours / rate:,.{2 * (ours < 50 * rate)}f}×" if peer != "hillseq" else ""
    print(f"| {name} | {peer} | {error:.0e} | {1000 * ORBITS / rate:,.1f} | {lead} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--quick", action="store_true", help="only Hénon-Heiles against heyoka, with fewer repeats"
    )
    quick = parser.parse_args().quick
    print(f"{ORBITS} orbits on {cpu()}\n")
    print("| System | Integrator | Energy error | ms | hillseq's lead |\n|---|---|---|---|---|")
    for name in ["henon_heiles"] if quick else SYSTEMS:
        race = Race(name, repeats=3 if quick else 9)
        contestants = {"hillseq": race.ours}
        for events, label in [(False, "heyoka, no events"), (True, "heyoka, with crossings")]:
            settings, peer = race.best_heyoka(events)
            contestants[f"{label} ({settings})"] = peer
        runs = {(own, t): make(t) for t in TOLERANCES for own, make in contestants.items()}
        scan = race.alternating(runs, race.repeats)
        for error in ERRORS:
            rates = {own: rate_at(error, [scan[own, t] for t in TOLERANCES]) for own in contestants}
            for own, rate in rates.items():
                report(name, own, error, rate, rates["hillseq"])
        slow = {"SciPy DOP853": flow_peers.dop853(race.model, race.until, 1e-13)}
        if name == "henon_heiles" and not quick:
            crossings = (
                len(Flow(race.system, frozen=True).follow(race.starts, race.until).crossings) // ORBITS
            )
            slow["pynamicalsys"] = flow_peers.pynamicalsys_henon_heiles(crossings, step=0.01)
            slow["pynamicalsys"](race.starts[:1])  # it compiles
        for own, run in (
            {} if quick else slow.items()
        ):  # from four orbits, against our time at the least error
            rate, error = race.timed(run, 4)
            report(name, own, error, rate, rates["hillseq"])


if __name__ == "__main__":
    main()
