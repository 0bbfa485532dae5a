"""What an ensemble will cost, how it is split into jobs, and the sizes that are refused at once."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from hillseq.errors import InputError

MAX_CYCLES = 2e6
"""The most trajectory-cycles recorded by an ensemble that is held in memory."""
MAX_PULSES = 5e8
"""The most pulses of an ensemble that is streamed: half of the 10⁹ that NumPy can deal out in a shuffle."""
MAX_SHARD_ROWS = 4e6
"""The most pulses and samples of one job, and so of one trajectory."""
BATCH_CYCLES, SMALLEST_BATCH = 50_000, 64
"""Figures and claims hold so many trajectory-cycles of a cloud at a time, but no fewer trajectories."""
MAX_HOURS = 1000
MAX_SHARDS = 10_000

_CROSSINGS = {"y_up": 1, "y_both": 2, "y_second": 1, "x_up": 0.6, None: 0}
_FEWEST_CROSSINGS = _CROSSINGS | {"y_second": 0.7}


def _even_shares(size: int, count: int) -> list[range]:
    return [range(*ends) for ends in pairwise(size * i // count for i in range(count + 1))]


def _batch_count(size: int, cycles: float) -> int:
    return max(1, min(math.ceil(size * cycles / BATCH_CYCLES), size // SMALLEST_BATCH))


def batches(size: int, cycles: float) -> list[range]:
    """The trajectories that figures and claims hold together, of a cloud that lasts for so many times 2π."""
    return _even_shares(size, _batch_count(size, cycles))


def largest_batch(size: int, cycles: float) -> int:
    return -(-size // _batch_count(size, cycles))


@dataclass(frozen=True)
class Cost:
    """Rough needs of one trajectory, scaled from the paper's system: motion speeds up like √g."""

    cycles: float  # with the transient
    pulses: float
    samples: float
    seconds: float
    recorded: float = 0.0  # cycles
    fewest_pulses: float = 0.0  # `pulses` is a high estimate, and this a low one

    @classmethod
    def of(cls, g: float, cloud: Mapping[str, Any], samples_per_cycle: float = 0, rate: float = 1) -> "Cost":
        """`cloud` holds the fields of `hillseq.dynamics.cloud.Cloud`. A cost's cycle is a time of 2π."""
        pace, transient = math.sqrt(g / 25), cloud["transient"] / (2 * math.pi)
        cycles = cloud["cycles"] / rate
        slow = cloud.get("frozen") and not cloud.get("theta0")  # the stars are closest, the orbits widest
        grid_samples = 2 * math.pi * cycles / (cloud.get("sampling") or math.inf)
        return cls(
            cycles + transient,
            pace * cycles * (14 if slow else 20) * _CROSSINGS.get(cloud["section"], 1),
            1 + samples_per_cycle * cloud["cycles"],
            pace * (transient + cycles * (1 if slow else 2)) / 10_000 + 2e-7 * grid_samples,
            recorded=cycles if cloud["section"] else cloud["cycles"],
            fewest_pulses=pace * cycles * 12.5 * _FEWEST_CROSSINGS.get(cloud["section"], 1),
        )

    def check(self, size: int) -> None:
        for estimate, limit, unit in [
            (size * self.pulses, MAX_PULSES, "pulses"),
            (self.pulses + self.samples, MAX_SHARD_ROWS, "pulses and samples in one trajectory"),
            (size * self.seconds / 3600, MAX_HOURS, "core-hours"),
        ]:
            if estimate > limit:
                raise InputError(f"about {estimate:.3g} {unit}; the limit is {limit:.3g}")

    def check_held(self, size: int) -> None:
        """Refuse `size` trajectories that would not fit in memory together."""
        if (cycles := size * max(self.recorded, 1)) > MAX_CYCLES:
            raise InputError(
                f"size × cycles is {cycles:.3g}, about {size * self.pulses:.2g} pulses;"
                f" the limit in memory is {MAX_CYCLES:.3g} cycles"
            )

    def shards(self, size: int, most_cycles: float) -> list[range]:
        """The trajectories of each job: even shares that keep to `most_cycles` and to the memory limit."""
        self.check(size)
        most = max(1, int(min(most_cycles / self.cycles, MAX_SHARD_ROWS / (self.pulses + self.samples))))
        if (count := math.ceil(size / most)) > MAX_SHARDS:
            raise InputError(f"{count:,} shards; the limit is {MAX_SHARDS:,}, so raise shards.cycles")
        return _even_shares(size, count)

    def megabytes(self, size: int) -> int:
        """The peak memory of a job that simulates `size` trajectories."""
        return round(500 + size * (self.pulses * 250 + self.samples * 130) / 1e6)
