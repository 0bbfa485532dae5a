"""Plan the whole study of a user's system: draw all its starts, and choose its rates and durations."""

from pathlib import Path

from hillseq.core import parse_ranges
from hillseq.driving import PARTS, Engine, Plan, plan_study, write_plan
from hillseq.ensemble import Ensemble
from hillseq.errors import InputError
from hillseq.jobs.script import run
from hillseq.signals import read_starts
from hillseq.store import read_system


def main(
    *,
    system: Path,
    table: Path | None = None,
    plan: Path,
    state: list[float],
    bounds: str,
    energy: float | None,
    theta0: float,
    escape_radius: float | None,
    precision: float,
    slow_limit: bool,
    seed: int,
    threads: int,
) -> None:
    engine = Engine(read_system(system, 1.0), escape_radius=escape_radius, threads=threads)
    ensemble = Ensemble(
        size=None if table else 1,
        state=state or None,
        starts=read_starts(table, engine.system) if table else None,
        bounds=parse_ranges(bounds) if bounds else None,
        energy=energy,
        seed=seed,
    )
    try:
        planned = plan_study(engine, ensemble, theta0, precision, slow_limit)
    except InputError as error:  # such as too few starts, which still serve for the target's other results
        planned = Plan({}, {}, dict.fromkeys(PARTS, str(error)))
    for part, reason in planned.left_out.items():
        print(f"{part} is left out: {reason}")
    write_plan(plan, planned)


if __name__ == "__main__":
    run(main)
