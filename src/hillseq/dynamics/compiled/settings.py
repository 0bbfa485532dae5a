"""What the kernel is told about a run."""

from typing import NamedTuple

NO_SECTION, Y_UP, Y_BOTH, X_UP = range(4)


class Settings(NamedTuple):
    """The settings of one integration, which every lane and thread of the kernel shares."""

    step: int  # address of the compiled step
    order: int
    section: int
    mu2: float
    direction: float
    escape_squared: float
    search: int = 0  # address of the compiled search, which is needed if `Parameters` name a direction
    frozen: bool = False  # so E is constant
