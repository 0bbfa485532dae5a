"""The typed model of `config.yaml`, which holds the defaults."""

import math
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from hillseq.dynamics.adiabatic import adiabatic_energy, allowed_range, collinear_points, escape_energy
from hillseq.dynamics.system import System
from hillseq.errors import InputError
from hillseq.limits import MAX_CYCLES
from hillseq.replication.paper import is_papers_setup

Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
Auto = BeforeValidator(lambda value: None if value == "auto" else value)


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class SystemSection(Section):
    g: Positive
    eps: float = Field(ge=0, lt=1)
    eps2: float
    mu2: float = Field(gt=0, lt=1)


class Start(Section):
    x0: Annotated[float | None, Auto]
    x0_pi: Annotated[float | None, Auto]
    width: float = Field(gt=0, le=0.05)


class Integrator(Section):
    tolerance: float = Field(ge=1e-18, le=1e-3)
    escape_radius: float = Field(gt=1, le=500)


class Protocol(Section):
    section: Literal["y_up", "y_both", "y_second", "x_up"]
    pulse: Literal["area", "raw", "height"]


class CloudSection(Section):
    size: int = Field(ge=16)
    transient: NotNegative
    cycles: int = Field(ge=1)


class Sea(Section):
    size: int = Field(ge=16)
    transient: NotNegative
    duration: Positive
    drawn: int = Field(ge=1)


class Shards(Section):
    cycles: float = Field(ge=1, le=MAX_CYCLES)
    threads: int = Field(ge=1, le=1024)


class Statistics(Section):
    bins: int = Field(ge=3, le=100)
    tau: int = Field(ge=2)
    resamples: int = Field(ge=20, le=100_000)


class Stretches(Section):
    window: int = Field(ge=2)
    share: float = Field(gt=0, lt=0.5)


class Landscape(Section):
    columns: int = Field(ge=8, le=1000)
    rows: int = Field(ge=3, le=1000)
    duration: float = Field(ge=10)
    energies: Annotated[tuple[float, float] | None, Auto]


class Billiard(Section):
    particles: int = Field(ge=10, le=1_000_000)
    cycles: int = Field(ge=1, le=50)
    speed: float = Field(ge=1e-5, le=0.5)


class Sensitivity(Section):
    sea_size: int = Field(ge=8, le=1024)
    cloud_size: int = Field(ge=32, le=8192)
    cycles: list[Annotated[int, Field(ge=1, le=200)]]
    tolerance: float = Field(ge=1e-18, le=1e-3)


class Sweep(Section):
    eps: list[Annotated[float, Field(ge=0, lt=1)]] = Field(min_length=1)
    energy_factors: list[Positive] = Field(min_length=1)
    size: int = Field(ge=16, le=10_000)
    cycles: int = Field(ge=1, le=200)


def _distinct(values: list[float]) -> list[float]:
    if len(set(values)) < len(values):
        raise ValueError("each value may be given once")
    return values


Distinct = AfterValidator(_distinct)


class Beyond(Section):
    model_size: int = Field(ge=16)
    g_factors: Annotated[list[Positive], Distinct] = Field(min_length=3)
    slow_size: int = Field(ge=16, le=100_000)
    billiard_speeds: Annotated[list[Annotated[float, Field(ge=1e-5, le=0.5)]], Distinct] = Field(min_length=3)
    evaporation_eps: Annotated[list[Annotated[float, Field(ge=0, lt=1)]], Distinct] = Field(min_length=1)
    evaporation_size: int = Field(ge=16, le=4096)
    evaporation_cycles: int = Field(ge=10, le=10_000)


class Config(Section):
    results: str = Field(min_length=1, pattern=r"^[^{}]*$")
    seed: int = Field(ge=0)
    system: SystemSection
    energy: float
    start: Start
    integrator: Integrator
    protocol: Protocol
    cloud: CloudSection
    sea: Sea
    shards: Shards
    statistics: Statistics
    stretches: Stretches
    landscape: Landscape
    billiard: Billiard
    loop_eps2: float
    sensitivity: Sensitivity
    sweep: Sweep
    beyond: Beyond

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        system = self._system("system.eps2", self.system.eps2)
        self._system("loop_eps2", self.loop_eps2)
        self._check_region(system)
        self._check_sizes()
        if Path(self.results).resolve() == Path("results").resolve() and not is_papers_setup(
            self.model_dump()
        ):
            values = self.system.model_dump() | {"E": self.energy}
            self.results = "results/" + "_".join(f"{name}={value:.10g}" for name, value in values.items())
        return self

    def _system(self, key: str, eps2: float) -> System:
        try:
            return System(self.system.g, self.system.eps, eps2, self.system.mu2)
        except InputError as error:
            raise InputError(f"{key}: {error}") from None

    def _check_region(self, system: System) -> None:
        opening = escape_energy(system)
        if self.landscape.energies is None:  # from just below the opening of L1 to just below that of L2
            at_L1 = collinear_points(system)[1][0]
            self.landscape.energies = (
                round(1.09 * at_L1, 6),
                round(opening + min(0.12 * opening, 0.04 * (at_L1 - opening)), 6),
            )
        low, high = self.landscape.energies
        for key, energy in [("energy", self.energy), ("landscape.energies", high)]:
            if energy >= opening:
                raise InputError(
                    f"{key}: the region is open at L2 from {opening:.6g} up, so orbits would escape"
                )
        if low >= high:
            raise InputError("landscape.energies: give the lower energy first")
        for key, x, theta in [("start.x0", self.start.x0, 0), ("start.x0_pi", self.start.x0_pi, math.pi)]:
            if x is None:
                continue
            energy = adiabatic_energy(system, self.energy, theta)[0] if theta else self.energy
            left, right = allowed_range(system, energy, theta)
            if not (left < x < right and -math.inf < system.potential(x, 0.0, theta) < energy):
                raise InputError(
                    f"{key}: {x:g} is in the forbidden region, or on a star, at energy {energy:.6g}"
                )

    def _check_sizes(self) -> None:
        duration = self.sea.duration / (2 * math.pi)
        for key, size, cycles in [  # figures hold these in memory
            ("cloud.cycles", self.cloud.size, self.cloud.cycles),
            ("sea.duration", self.sea.drawn, duration),
        ]:
            if size * cycles > MAX_CYCLES:
                raise InputError(
                    f"{key}: {size} trajectories are drawn for {size * cycles:.3g} cycles in all;"
                    f" the limit is {MAX_CYCLES:.3g}"
                )
        for key, cycles in [("cloud.cycles", self.cloud.cycles), ("sea.duration", duration)]:
            pulses = 2.5 * math.sqrt(self.system.g) * cycles  # a low estimate
            pulses *= {"y_both": 2, "y_second": 0.7, "x_up": 0.6}.get(self.protocol.section, 1)
            if pulses < self.statistics.tau:
                raise InputError(
                    f"{key}: about {pulses:.0f} pulses a trajectory are too few for statistics.tau"
                )


def validate(raw: dict[str, Any]) -> dict[str, Any]:
    """The config as plain values of the right types, or an error that names the first bad key."""
    try:
        return Config.model_validate(raw).model_dump(mode="json")
    except ValidationError as error:
        first = error.errors()[0]
        if not first["loc"]:
            raise InputError(str(first["ctx"]["error"])) from None
        cause = (
            "unknown key" if first["type"] == "extra_forbidden" else f"{first['msg']}, not {first['input']!r}"
        )
        raise InputError(f"{'.'.join(map(str, first['loc']))}: {cause}") from None
