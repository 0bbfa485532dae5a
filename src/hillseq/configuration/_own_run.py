"""The config's section on a user's own Hamiltonian."""

from typing import Annotated

from pydantic import Field

from hillseq.configuration.sections import _NUMBER, Auto, NotNegative, Positive, Section, _or_auto
from hillseq.core import CHAOS_DURATION, CHAOS_RESOLUTION
from hillseq.driving import COARSEST, FINEST, PRECISION

_OR_AUTO = _or_auto(_NUMBER)


class HamiltonianSection(Section):
    """A system file, and how its orbits start and run. Every key has a default, so a config may lack them."""

    file: str = ""
    state: list[float] = Field(default=[])
    starts: str = ""
    bounds: str = ""
    energy: Annotated[float | None, Auto, _OR_AUTO] = None
    size: int = Field(default=256, ge=1)
    width: Annotated[NotNegative | None, Auto, _OR_AUTO] = None
    transient: Annotated[NotNegative | None, Auto, _OR_AUTO] = None
    cycles: Positive = 100
    rate: Positive = 1
    theta0: float = 0
    frozen: bool = False
    escape_radius: Annotated[Positive | None, Auto, _OR_AUTO] = None
    shards: int = Field(default=2, ge=1, le=10_000)
    map_resolution: int = Field(default=CHAOS_RESOLUTION, ge=2, le=2000)
    map_duration: Positive = CHAOS_DURATION
    study: bool = True
    precision: float = Field(default=PRECISION, ge=FINEST, le=COARSEST)
    slow_limit: bool = False
