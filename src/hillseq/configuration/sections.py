"""The sections of the config, each with the range of its values. Scripts take them as typed settings."""

import math
from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    WithJsonSchema,
    model_validator,
)

from hillseq.configuration._papers_setup import PULSES
from hillseq.dynamics import MAX_CYCLES
from hillseq.dynamics.orbits import Areas, grid_for
from hillseq.dynamics.system import FASTEST_RATE, SLOWEST_RATE

Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
Rate = Annotated[float, Field(ge=SLOWEST_RATE, le=FASTEST_RATE)]
PulseKind = Literal["area", "raw", "height"]
Auto = BeforeValidator(lambda value: None if value == "auto" else value)
_NUMBER = {"type": "number"}
_PAIR = {"type": "array", "items": _NUMBER, "minItems": 2, "maxItems": 2}


def _or_auto(schema: dict) -> WithJsonSchema:
    return WithJsonSchema({"anyOf": [schema, {"enum": ["auto", None]}]})


class Section(BaseModel):
    """The base of the config's sections, which refuse unknown keys and numbers that are not finite."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class SystemSection(Section):
    g: float = Field(gt=0, le=1e100)
    eps: float = Field(ge=0, lt=1)
    eps2: float
    mu2: float = Field(gt=0, lt=1)
    rate: Rate = 1.0


class Start(Section):
    x0: Annotated[float | None, Auto, _or_auto(_NUMBER)]
    x0_pi: Annotated[float | None, Auto, _or_auto(_NUMBER)]
    width: float = Field(gt=0, le=0.05)


class Integrator(Section):
    tolerance: float = Field(ge=1e-18, le=1e-3)
    escape_radius: float = Field(gt=1, le=500)


class Protocol(Section):
    section: Literal["y_up", "y_both", "y_second", "x_up"]
    pulse: PulseKind
    sampling: float = Field(default=0, ge=0, le=0.2)
    areas: Areas = "exact"

    @model_validator(mode="after")
    def _names_a_reading(self) -> Self:
        grid_for(self.sampling, self.areas)
        return self


class CloudSection(Section):
    size: int = Field(ge=16, le=10**12)
    transient: NotNegative
    cycles: int = Field(ge=1, le=10**12)


class Sea(Section):
    size: int = Field(ge=16)
    transient: NotNegative
    duration: Positive
    drawn: int = Field(ge=1)

    @property
    def cycles(self) -> float:
        """The length of the long frozen run, in units of 2π."""
        return self.duration / (2 * math.pi)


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


class Islands(Section):
    block: int = Field(default=256, ge=16, le=100_000)


class Landscape(Section):
    columns: int = Field(ge=8, le=1000)
    rows: int = Field(ge=3, le=1000)
    duration: float = Field(ge=10)
    energies: Annotated[tuple[float, float] | None, Auto, _or_auto(_PAIR)]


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
    # Config files from before the next keys are whole without them, so they have defaults here too.
    young_size: int = Field(default=128, ge=8, le=4096)
    reversal_size: int = Field(default=49_152, ge=16, le=200_000)
    rates: Annotated[list[Rate], Distinct] = Field(default=[1.0, 0.25, 0.0625, 0.015625], min_length=2)
    rate_size: int = Field(default=8192, ge=16, le=100_000)
    rate_cycles: int = Field(default=100, ge=4, le=10_000)
    settling_cycles: int = Field(default=30, ge=2)
    reversal_shell_size: int = Field(default=131_072, ge=16, le=1_000_000)
    slowdowns: Annotated[list[Annotated[int, Field(ge=1, le=100_000)]], Distinct] = Field(
        default=[1, 4, 16, 64, 256, 1024, 4096], min_length=2
    )
    slowdown_sizes: list[Annotated[int, Field(ge=16, le=100_000)]] = [8192, 8192, 8192, 8192, 4096, 4096, 384]
    slowdown_cycles: int = Field(default=8, ge=2, le=1000)
    capture_size: int = Field(default=48, ge=8, le=1000)
    capture_tests: bool = True
    transfer_energies: Annotated[list[float] | None, Auto, _or_auto({"type": "array", "items": _NUMBER})] = (
        None
    )

    @model_validator(mode="after")
    def _settles(self) -> Self:
        if self.settling_cycles + 2 > self.rate_cycles:
            raise ValueError("rate_cycles must be at least 2 more than settling_cycles")
        return self

    @model_validator(mode="after")
    def _sizes_match(self) -> Self:
        if len(self.slowdown_sizes) != len(self.slowdowns):
            raise ValueError("slowdown_sizes must have one size for each of slowdowns")
        return self


TimeStep = Annotated[float, Field(ge=1e-4, le=0.2)]
Cycles = Annotated[int, Field(ge=2, le=10_000)]
TimeSteps = Annotated[list[TimeStep], Distinct, Field(min_length=1, max_length=16)]
Lengths = Annotated[list[Cycles], Distinct, Field(min_length=1, max_length=6)]


class Reconstruction(Section):
    """The fixed-step sampling that was fitted to the paper, and the search for it.

    Its keys have defaults here, so that a config file without this section is complete.
    """

    sampling: TimeStep = 0.0075
    areas: Areas = "summed"
    pulse: PulseKind = "area"
    frozen_cycles: Cycles = 440
    driven_cycles: Cycles = 50
    transient: NotNegative = 20
    pulses: int = Field(default=PULSES, ge=1000, le=1_000_000)
    draws: int = Field(default=30, ge=2, le=1000)
    decoys: int = Field(default=6, ge=1, le=1000)
    steps: TimeSteps = [0.005, 0.0075, 0.01, 0.015, 0.02, 0.04]
    frozen_lengths: Lengths = [10, 50, 440]
    driven_lengths: Lengths = [10, 30, 50, 100]
    other_steps: TimeSteps = [0.0025, 0.00628319]


class Article(Section):
    draft: bool = False
