"""The ensembles that are driven through one cycle or a few, at lower and lower rates."""

from hillseq.replication.ensembles import EXACT, Ensemble, PaperEnsembles

_PHASES = 64  # at which the energy is recorded
_ISLAND_SIZE = 16


def slow_cycles(paper: PaperEnsembles) -> list[Ensemble]:
    """Return, for each rate, one cycle of starts that are drawn from the long frozen run."""
    plan = paper.config.beyond
    return [
        paper.kepler.but(
            f"slow_cycle_{slowdown}",
            f"one cycle from the long run, at rate 1/{slowdown}",
            system={"rate": 1 / slowdown},
            samples_per_cycle=_PHASES,
            size=size,
            cycles=1,
            section=None,
            **EXACT,
        ).drawn_from(paper.exact_sea)
        for slowdown, size in zip(plan.slowdowns, plan.slowdown_sizes, strict=True)
    ]


def examined_cycles(cycles: list[Ensemble]) -> tuple[Ensemble, Ensemble]:
    """Pick the cycles whose orbits are sorted by trapping: the fastest, and the slowest that is large."""
    by_rate, largest = (
        sorted(cycles, key=lambda one: one.constants.rate),
        max(one.cloud.size for one in cycles),
    )
    return by_rate[-1], next(one for one in by_rate if 2 * one.cloud.size >= largest)


def repeated_cycles(paper: PaperEnsembles) -> list[Ensemble]:
    """Return several cycles of half as many starts, at each rate down to the slowest that is examined."""
    cycles, count = slow_cycles(paper), paper.config.beyond.slowdown_cycles
    slowest = examined_cycles(cycles)[1].constants.rate
    return [
        one.energies_only(
            one.name.replace("cycle", "cycles"),
            one.purpose.replace("one cycle", f"{count} cycles"),
            size=one.cloud.size // 2,
            cycles=count,
        ).drawn_from(paper.exact_sea)
        for one in cycles
        if one.constants.rate >= slowest
    ]


def slow_island_cycles(paper: PaperEnsembles) -> list[Ensemble]:
    """Return, for each rate, one cycle on the island round a star, where the actions are conserved."""
    return [
        paper.island.energies_only(
            f"slow_island_{slowdown}",
            f"one cycle on the island round a star, at rate 1/{slowdown}",
            system={"rate": 1 / slowdown},
            size=_ISLAND_SIZE,
            cycles=1,
        )
        for slowdown in paper.config.beyond.slowdowns
    ]
