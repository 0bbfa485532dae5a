"""The study: every ensemble, by name, and how each is read. docs/workflow.md has their table."""

import math
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

from hillseq.configuration.model import Config
from hillseq.configuration.sections import SystemSection
from hillseq.dynamics.cloud import Cloud
from hillseq.dynamics.limits import Cost
from hillseq.dynamics.system import System
from hillseq.replication.readings import Reading

SAMPLES_PER_CYCLE = 32
"""Of E and Q, in the clouds that Figs. 3 and 4 follow in time."""
FINE_SAMPLES = 256
"""Enough to resolve the ripple that the orbits' own period leaves in S_Q."""

_EXACT: dict[str, Any] = {"sampling": 0.0, "areas": "exact"}
_NEIGHBOURS = {"lower": 1.1, "higher": 0.9}  # energies beside a shell's own, as factors


@dataclass(frozen=True)
class Ensemble:
    """A cloud in a system. Its `energy` is that at θ = 0, and is followed adiabatically to `theta0`."""

    name: str
    purpose: str
    constants: SystemSection
    cloud: Cloud
    samples_per_cycle: int = 0
    head: "Ensemble | None" = None  # has the first of these trajectories already; only if none is sampled

    @property
    def system(self) -> System:
        """Made on demand, so that an impossible one stops only the targets that need it."""
        return System(**dict(self.constants))

    @property
    def cost(self) -> Cost:
        return Cost.of(self.constants.g, asdict(self.cloud), self.samples_per_cycle, self.constants.rate)

    @property
    def head_size(self) -> int:
        return self.head.cloud.size if self.head else 0

    def but(
        self,
        name: str,
        purpose: str,
        *,
        system: dict[str, float] | None = None,
        samples_per_cycle: int = 0,
        **cloud: Any,
    ) -> "Ensemble":
        """This ensemble with some of its system's constants, and of its cloud's fields, changed."""
        constants = self.constants.model_copy(update=system)
        return Ensemble(name, purpose, constants, replace(self.cloud, **cloud), samples_per_cycle)


class Study:
    """The ensembles of one config."""

    def __init__(self, config: Config) -> None:
        self.config = config
        cloud = Cloud(
            **dict(config.cloud),
            **dict(config.integrator),
            energy=config.energy,
            x0=config.start.x0,
            width=config.start.width,
            section=config.protocol.section,
            seed=config.seed,
            sampling=config.protocol.sampling,
            areas=config.protocol.areas,
        )
        self.kepler = Ensemble("kepler", "the driven cloud", config.system, cloud, SAMPLES_PER_CYCLE)
        self.frozen_0_cloud = self.kepler.but(
            "frozen_0_cloud", "the cloud, frozen at θ = 0", frozen=True, samples_per_cycle=SAMPLES_PER_CYCLE
        )
        self.frozen_pi_cloud = self.kepler.but(
            "frozen_pi_cloud",
            "the cloud, frozen at θ = π",
            frozen=True,
            theta0=math.pi,
            x0=config.start.x0_pi,
            samples_per_cycle=SAMPLES_PER_CYCLE,
        )
        self.first_cycles = [
            cloud.but(
                f"{cloud.name}_first_cycle",
                f"the first cycle of {cloud.purpose}, finely sampled",
                cycles=1,
                section=None,
                samples_per_cycle=FINE_SAMPLES,
            )
            for cloud in (self.kepler, self.frozen_0_cloud, self.frozen_pi_cloud)
        ]
        sea = config.sea
        self.frozen_0 = self.frozen_0_cloud.but(
            "frozen_0",
            "the whole sea at θ = 0",
            system={"rate": 1.0},  # its length is a time, and no number of the driving's cycles
            size=sea.size,
            transient=sea.transient,
            cycles=sea.cycles,
        )
        self.drawn = self.frozen_0.but(
            "frozen_0_drawn",
            "the trajectories of the whole sea that are drawn",
            size=sea.drawn,
            section="y_up",
            **_EXACT,  # an orbit is followed again from one of their crossings
        )
        self.exact_sea = self._read_exactly(self.frozen_0)
        self.variants = self._variants()
        self.frozen_0_held_out = self.frozen_0.but(
            "frozen_0_held_out", "the whole sea that tests the models", seed=config.seed + 1
        )
        self.model_tests = self._model_tests()
        self.exact_held_out = self._read_exactly(self.frozen_0_held_out)
        self.exact_cloud = self._read_exactly(self.frozen_0_cloud)
        self.senses = self._senses()
        self.slowed = self._slowed()
        self.slower = self._slower()
        self.evaporating = self._evaporating()

    @property
    def replication(self) -> list[Ensemble]:
        """Those of the default target."""
        clouds = [self.kepler, self.frozen_0_cloud, self.frozen_pi_cloud, *self.first_cycles]
        return [self.frozen_0, self.exact_sea, self.drawn, *clouds, *self.variants.values()]

    @property
    def ensembles(self) -> dict[str, Ensemble]:
        """Those, and the ones of `beyond`, by name."""
        beyond = [*self.model_tests, self.exact_held_out, self.exact_cloud, *self.senses]
        beyond += [*self.slowed, *self.slower, *self.evaporating]
        return {ensemble.name: ensemble for ensemble in [*self.replication, *beyond]}

    @property
    def readings(self) -> list[Reading]:
        """The rows of the sensitivity table."""
        pulse, cases = self.config.protocol.pulse, (self.frozen_0.name, self.kepler.name)
        return [
            *(
                Reading(
                    f"pulse_{kind}", case, kind, f"{case}.estimates" if kind == pulse else f"{case}.pulses"
                )
                for kind in ("area", "raw", "height")
                for case in cases
            ),
            *(
                Reading(variant, case, pulse, f"{ensemble.name}.pulses")
                for (variant, case), ensemble in self.variants.items()
            ),
            Reading("short_cloud", self.frozen_0.name, pulse, f"{self.frozen_0_cloud.name}.pulses"),
            *(Reading("paper_size", case, pulse, f"{case}.pulses") for case in cases),
        ]

    @property
    def sweep(self) -> dict[str, Ensemble]:
        """A driven cloud at each (ε, E). Only their statistics are stored."""
        grid = self.config.sweep
        points = [
            self.kepler.but(
                f"eps{eps}_E{factor * self.config.energy:.8g}",
                "a point of the sweep",
                system={"eps": eps},
                size=grid.size,
                cycles=grid.cycles,
                energy=factor * self.config.energy,
                x0=None,
            )
            for eps in grid.eps
            for factor in grid.energy_factors
        ]
        return {point.name: point for point in points}

    def _read_exactly(self, ensemble: Ensemble) -> Ensemble:
        """Islands are looked for among true upward crossings. By default that takes no further ensemble."""
        if ensemble.cloud.section == "y_up" and not ensemble.cloud.sampling:
            return ensemble
        purpose = f"{ensemble.purpose}, read exactly on y = 0"
        return ensemble.but(f"{ensemble.name}_exact", purpose, section="y_up", **_EXACT)

    def _variants(self) -> dict[tuple[str, str], Ensemble]:
        """(variant, case) → the case at a smaller size, with one choice of the protocol changed."""
        sizes, variants = self.config.sensitivity, {}
        small = {self.frozen_0.name: sizes.sea_size, self.kepler.name: sizes.cloud_size}

        def add(variant: str, case: Ensemble, **change: Any) -> None:
            purpose = f"{case.purpose}, with another protocol ({variant.replace('_', ' ')})"
            fields: dict[str, Any] = {"size": small[case.name]} | change
            variants[variant, case.name] = case.but(f"{case.name}_{variant}", purpose, **fields)

        sea, driven = self.frozen_0, self.kepler
        for section in ("y_both", "y_second", "x_up"):
            for case in (sea, driven):
                add(f"section_{section}", case, section=section)
        for case in (sea, driven):
            add("tight_tolerance", case, tolerance=sizes.tolerance)
        add("short_transient", sea, transient=driven.cloud.transient, size=2 * sizes.sea_size)
        add("long_transient", driven, transient=sea.cloud.transient, size=sizes.cloud_size // 4)
        for cycles in sizes.cycles:
            add(f"cycles_{cycles}", driven, cycles=cycles)
        return variants

    def _model_tests(self) -> list[Ensemble]:
        """Models are fitted to the whole sea and to a larger driven cloud, and tested on another seed."""
        size, seed = self.config.beyond.model_size, self.config.seed + 1
        fitted = self.kepler.but("kepler_fitted", "the driven cloud that models are fitted to", size=size)
        return [
            replace(fitted, head=self.kepler if size > self.kepler.cloud.size else None),
            self.frozen_0_held_out,
            fitted.but("kepler_held_out", "the driven cloud that tests the models", seed=seed),
        ]

    def _senses(self) -> list[Ensemble]:
        """Kepler driving is its own reverse, so the null is two clouds of it."""
        size, loop, seed = self.config.beyond.reversal_size, self.config.loop_eps2, self.config.seed
        return [
            self._energies(name, purpose, system={"eps2": eps2}, size=size, seed=own_seed)
            for name, purpose, eps2, own_seed in [
                ("cycle_forward", "the cloud under the asymmetric cycle", loop, seed),
                ("cycle_reversed", "the cloud under the reverse of that cycle", -loop, seed),
                ("null_forward", "the cloud under Kepler driving", 0.0, seed),
                ("null_reversed", "another cloud under Kepler driving", 0.0, seed + 1),
            ]
        ]

    def _slowed(self) -> list[Ensemble]:
        """At each rate: the cloud, a microcanonical start, and shorter runs from the shells beside that."""
        plan, found = self.config.beyond, []
        for i, rate in enumerate(plan.rates):
            size = max(16, round(plan.rate_size * math.sqrt(rate / max(plan.rates))))
            cloud = self._energies(
                f"slowed_{i}_cloud",
                f"the cloud, driven at rate {rate:g}",
                system={"rate": rate},
                size=size,
                cycles=plan.rate_cycles,
            )
            shell = partial(cloud.but, samples_per_cycle=1, microcanonical=True, transient=0.0)
            found += [cloud, shell(f"slowed_{i}_shell", f"a microcanonical start, driven at rate {rate:g}")]
            found += [
                shell(
                    f"slowed_{i}_{side}",
                    f"a microcanonical start at a {side} energy, driven at rate {rate:g}",
                    energy=factor * self.config.energy,
                    size=size // 2,
                    cycles=plan.settling_cycles,
                )
                for side, factor in _NEIGHBOURS.items()
            ]
        return found

    def _slower(self) -> list[Ensemble]:
        return [
            self._energies(
                f"slower_{i}",
                f"a driven cloud with g and E times {factor:g}",
                system={"g": factor * self.config.system.g},
                energy=factor * self.config.energy,
                size=self.config.beyond.slow_size,
                x0=None,
            )
            for i, factor in enumerate(self.config.beyond.g_factors)
        ]

    def _evaporating(self) -> list[Ensemble]:
        return [
            self._energies(
                f"evaporating_{i}",
                f"a cloud that evaporates at ε = {eps:g}",
                system={"eps": eps},
                size=self.config.beyond.evaporation_size,
                cycles=self.config.beyond.evaporation_cycles,
                x0=None,
            )
            for i, eps in enumerate(self.config.beyond.evaporation_eps)
        ]

    def _energies(self, name: str, purpose: str, **changes: Any) -> Ensemble:
        """A driven cloud of which only the energy after each cycle is wanted."""
        return self.kepler.but(name, purpose, section=None, samples_per_cycle=1, **_EXACT, **changes)
