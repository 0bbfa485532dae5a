"""The transients that several ensembles have in common, and that are therefore run only once."""

import math
from collections import defaultdict
from collections.abc import Iterable

from hillseq.replication.ensembles._ensemble import Ensemble
from hillseq.store.recipes import digest

FEWEST_SPARED = 50_000
"""Trajectory-cycles. To repeat fewer is quicker than to start a job."""
MOST_SHARED = 500_000
"""Trajectory-cycles. Other jobs wait for these, so any more are left to each ensemble's own shards."""


def transient_of(ensemble: Ensemble, size: int = 1) -> Ensemble:
    """That of its first trajectories. Its name is the same for all the ensembles that begin with it."""
    constants, cloud = ensemble.constants.model_copy(update={"rate": 1.0}), ensemble.cloud.unrecorded(size)
    name = digest(repr((constants, cloud.unrecorded(1))).encode())
    return Ensemble(name, "a shared transient", constants, cloud)


def shared_sizes(ensembles: Iterable[Ensemble]) -> dict[str, int]:
    """A transient's name → how many of its trajectories to share."""
    alike, shared = defaultdict(list), {}
    for ensemble in {ensemble.name: ensemble for ensemble in ensembles}.values():
        alike[transient_of(ensemble).name].append(ensemble.cloud)
    for name, clouds in alike.items():
        cycles = clouds[0].transient / (2 * math.pi)
        repeated = sorted(cloud.size for cloud in clouds)[:-1]
        if sum(repeated) * cycles >= FEWEST_SPARED and cycles <= MOST_SHARED:
            shared[name] = min(max(repeated), int(MOST_SHARED / cycles))
    return shared
