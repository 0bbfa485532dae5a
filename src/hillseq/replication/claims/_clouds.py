"""The claims about spreading, measured on three stored clouds and on data that lack each effect."""

from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hillseq.estimators import DEVIATION, IQR, WIDTHS, resampled_widths
from hillseq.replication.claims._cloud_widths import (
    QUARTERS,
    WidthsOfQ,
    compared_clouds,
    energy_gain,
    energy_widths,
    shuffled_walks,
    shuffled_widths,
    slopes,
    smoothness,
)
from hillseq.replication.ensembles import EnsembleFiles, read_batch
from hillseq.sequences import named_stream, sums_in_pieces
from hillseq.sequences.resampling import Measured
from hillseq.store import related
from hillseq.store.ensembles import rate_of, read_samples, whole_trajectories
from hillseq.store.tables import Table, read_parameters

_MOST_CHUNKS = 32  # of the long run's file, that are cut into pieces; the default run has fewer
_NAMES = "driven", "zero", "pi"
_ORDERS = 4  # of each orbit's energies, in the stationary surrogate


class _Recorded(NamedTuple):
    E: np.ndarray  # [trajectory, quarter cycle]
    Q: np.ndarray
    pulses: Table
    related: int

    @classmethod
    def read(cls, files: EnsembleFiles, members: range) -> "_Recorded":
        every = read_parameters(files.samples, "samples")["samples_per_cycle"] // QUARTERS
        _, E, Q = read_samples(files.samples, every, members)
        return cls(E, Q, read_batch(files.pulses, members, "F", "T"), related(files.samples))


class ThreeClouds:
    """A batch of the driven cloud and of the clouds frozen at θ = 0 and θ = π, with their widths."""

    def __init__(
        self, files: list[EnsembleFiles], members: range, resamples: int, rng: np.random.Generator
    ) -> None:
        self._clouds = [_Recorded.read(own, members) for own in files]
        self._resamples, self._stream = resamples, partial(named_stream, rng)
        self._rate = rate_of(read_parameters(files[0].samples, "samples"))
        self._cycles = self._clouds[0].E.shape[1] // QUARTERS
        self._times = 2 * np.pi * np.arange(self._cycles + 1)
        driven, zero, pi = self._clouds
        both = self._widths("driven", np.hstack([driven.E, driven.Q]), driven.related)  # resampled together
        self._S_E, self._S_Q = ({name: np.hsplit(both[name], 2)[i] for name in WIDTHS} for i in range(2))
        self._real = [
            {name: self._S_Q[name][:, ::QUARTERS] for name in WIDTHS},
            self._widths("zero", zero.Q[:, ::QUARTERS], zero.related),
            self._widths("pi", pi.Q[:, ::QUARTERS], pi.related),
        ]
        self._shuffled = [
            shuffled_widths(cloud.pulses, self._times, resamples, self._stream(f"shuffled {name}"))
            for name, cloud in zip(_NAMES, self._clouds, strict=True)
        ]

    def _widths(self, name: str, samples: np.ndarray, related: int = 1) -> dict[str, np.ndarray]:
        return resampled_widths(samples, self._resamples, self._stream(name), related)

    def _of_Q(self, real: list[dict[str, np.ndarray]], width: str = IQR) -> Measured:
        driven, zero, pi = (
            WidthsOfQ(own[width], shuffled[width]) for own, shuffled in zip(real, self._shuffled, strict=True)
        )
        return compared_clouds(driven, zero, pi, self._cycles) | slopes(driven, zero)

    def claims(self) -> dict[str, Measured]:
        """Measure the claims by the paper's interquartile range, as `ours`, and again by the `variance`."""
        found = {
            name: energy_widths(self._S_E[width])
            | smoothness(self._S_E[width], self._S_Q[width])
            | self._of_Q(self._real, width)
            for name, width in {"ours": IQR, "variance": DEVIATION}.items()
        }
        driven = self._clouds[0]
        found["ours"] |= energy_gain(
            driven.E, self._cycles, self._resamples, self._stream("gain"), driven.related
        )
        return found

    def nulls(self) -> dict[str, Measured]:
        """Measure the claims on surrogates that are made from these clouds, by the names in `OTHER_DATA`."""
        (driven, zero, _), S_Q = self._clouds, self._S_Q[IQR]
        offsets = driven.E - np.nanmedian(driven.E, axis=0)
        offsets[:, 0] = offsets[:, -1]  # all start at one energy, which is no part of the later scatter
        offsets = self._stream("orders").permuted(np.tile(offsets, (_ORDERS, 1)), axis=1)[
            :, : 2 * QUARTERS + 1
        ]
        walks = {
            name: shuffled_walks(cloud.pulses, self._times, self._stream(f"walks {name}"))
            for name, cloud in zip(_NAMES, self._clouds, strict=True)
        }
        return {
            "independent": self._of_Q([self._widths(f"independent {name}", Q) for name, Q in walks.items()]),
            "stationary": energy_widths(self._widths("stationary", offsets)[IQR]),
            "unmodulated": smoothness(self._widths("unmodulated", zero.Q)[IQR], S_Q),
            "undriven": {"superdiffusive": self._of_Q([self._real[1], *self._real[1:]])["superdiffusive"]},
        }

    def among_equals(self, long_run: Path) -> Measured:
        """Compare two clouds that should not differ: the even and the odd pieces of a long frozen run."""
        ends = [0, 1, -1]  # the claims use no other cycle, and the pieces are many
        times, parts, orbits = self._times[ends] / self._rate, [], 0
        for pulses in islice(whole_trajectories(long_run, "pulses", "F", "T"), _MOST_CHUNKS):
            parts.append(sums_in_pieces(pulses["F"], pulses["T"], times))  # a width ignores the mean signal
            orbits += len(np.unique(pulses["trajectory"]))
        pieces = np.vstack(parts)
        if len(pieces) < 8:  # the long run is hardly longer than a cloud
            return {}
        pairs = pieces[: len(pieces) // 2 * 2].reshape(-1, 2 * len(ends))
        widths = self._widths("equal clouds", pairs, -(-len(pairs) // orbits))[
            IQR
        ]  # orbits are resampled whole
        shuffled = self._shuffled[1][IQR][:, ends]  # they have the same pulses, so this cancels
        even, odd = (WidthsOfQ(own, shuffled) for own in np.hsplit(widths, 2))
        return compared_clouds(even, odd, odd, self._cycles) | {
            "zero_faster_than_pi": compared_clouds(even, even, odd, self._cycles)["zero_faster_than_pi"]
        }
