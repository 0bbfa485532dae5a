"""One row of the sensitivity table: a case, read under one variant of the protocol."""

from dataclasses import dataclass

from hillseq.configuration.sections import PulseKind


@dataclass(frozen=True)
class Reading:
    variant: str
    case: str
    pulse: PulseKind
    source: str  # its data file, without .parquet: pulses, or the estimates that are fitted already
