"""What an ensemble will cost, how it is split into jobs, and the sizes that are refused at once."""

import math
from itertools import pairwise

from hillseq.dynamics._cost import MAX_SHARD_ROWS, Cost
from hillseq.errors import InputError

BATCH_CYCLES, SMALLEST_BATCH = 50_000, 64
"""Figures and claims hold so many trajectory-cycles of a cloud at a time, but no fewer trajectories."""
MAX_SHARDS = 10_000


def _even_shares(size: int, count: int) -> list[range]:
    return [range(*ends) for ends in pairwise(size * i // count for i in range(count + 1))]


def _batch_count(size: int, cycles: float) -> int:
    return max(1, min(math.ceil(size * cycles / BATCH_CYCLES), size // SMALLEST_BATCH))


def batches(size: int, cycles: float) -> list[range]:
    """The trajectories that figures and claims hold together, of a cloud that lasts for so many times 2π."""
    return _even_shares(size, _batch_count(size, cycles))


def largest_batch(size: int, cycles: float) -> int:
    return -(-size // _batch_count(size, cycles))


class JobCost(Cost):
    """The cost of one trajectory, with what follows from it for the jobs that simulate an ensemble."""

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
