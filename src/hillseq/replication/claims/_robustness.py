"""Every claim measured again on the ensemble that the default protocol does not use for it."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from hillseq.replication.claims._evidence import Evidence, Findings
from hillseq.replication.ensembles import EnsembleFiles
from hillseq.sequences import named_stream


class OtherFiles(NamedTuple):
    """The stored results that stand in for the default ones. Those named `long_` start from the long run."""

    long_kepler_samples: Path
    long_kepler_pulses: Path
    long_kepler_estimates: Path
    long_frozen_0_samples: Path
    long_frozen_0_pulses: Path
    long_frozen_pi_samples: Path
    long_frozen_pi_pulses: Path
    cloud_estimates: Path  # of the cloud that is frozen at θ = 0
    cloud_loops_pulses: Path
    cloud_loops_samples: Path


def on_other_ensemble(default: Evidence, other: OtherFiles) -> Findings:
    """Measure the claims with the cloud and the long run exchanged, as `other` and `other_variance`."""
    files = default.files._replace(
        kepler_samples=other.long_kepler_samples,
        kepler_pulses=other.long_kepler_pulses,
        kepler_estimates=other.long_kepler_estimates,
        frozen_0_samples=other.long_frozen_0_samples,
        frozen_0_pulses=other.long_frozen_0_pulses,
        frozen_pi_samples=other.long_frozen_pi_samples,
        frozen_pi_pulses=other.long_frozen_pi_pulses,
        sea_pulses=default.files.frozen_0_pulses,
        sea_estimates=other.cloud_estimates,
        drawn_pulses=default.files.frozen_0_pulses,
    )
    loops = EnsembleFiles(other.cloud_loops_pulses, other.cloud_loops_samples)
    found = replace(
        default, files=files, loops=loops, rng=named_stream(default.rng, "other"), with_nulls=False
    ).measure()
    return {"other": found["ours"], "other_variance": found["variance"]}
