"""The transients that several ensembles have in common, and that are therefore run only once."""

import math
from collections import defaultdict
from collections.abc import Iterable

from hillseq.replication.ensembles._ensemble import Ensemble
from hillseq.store.recipes import digest

FEWEST_SPARED = 50_000
"""The fewest trajectory-cycles that sharing must save. To repeat fewer is quicker than to start a job."""
MOST_SHARED = 500_000
"""The most trajectory-cycles in a shared transient. Other jobs wait for it, so the rest is left to shards."""


def transient_of(ensemble: Ensemble, size: int = 1) -> Ensemble:
    """Return the transient of an ensemble's first `size` trajectories, as an ensemble of its own.

    Its name is the same for all the ensembles that begin with that transient.
    """
    constants, cloud = ensemble.constants.model_copy(update={"rate": 1.0}), ensemble.cloud.unrecorded(size)
    name = digest(repr((constants, cloud.unrecorded(1))).encode())
    return Ensemble(name, "a shared transient", constants, cloud)


def shared_sizes(ensembles: Iterable[Ensemble]) -> dict[str, int]:
    """Decide which transients these ensembles share. Return each one's name → its number of trajectories."""
    alike, shared = defaultdict(list), {}
    for ensemble in {ensemble.name: ensemble for ensemble in ensembles}.values():
        alike[transient_of(ensemble).name].append(ensemble.cloud)
    for name, clouds in alike.items():
        cycles = clouds[0].transient / (2 * math.pi)
        repeated = sorted(cloud.size for cloud in clouds)[:-1]
        if sum(repeated) * cycles >= FEWEST_SPARED and cycles <= MOST_SHARED:
            shared[name] = min(max(repeated), int(MOST_SHARED / cycles))
    return shared
