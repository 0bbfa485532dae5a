"""Every claim measured on our data, and again on data that lacks the effect."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from hillseq.configuration.sections import PulseKind, Statistics, Stretches
from hillseq.dynamics.system import System
from hillseq.replication._appendix_d import KEY, read_estimates
from hillseq.replication.claims import _measurements, _red_loops, _regions
from hillseq.replication.claims._catalogue import appendix_id
from hillseq.replication.claims._cloud_widths import energy_gain
from hillseq.replication.claims._clouds import ThreeClouds
from hillseq.replication.ensembles import (
    EnsembleFiles,
    analyse_pulses,
    batches_of,
    mean_excess,
    pooled,
    read_batch,
)
from hillseq.sequences import named_stream
from hillseq.sequences.nulls import order_within_phase
from hillseq.sequences.pulses import pulse_times
from hillseq.sequences.resampling import Measured, ratio
from hillseq.store import end_states
from hillseq.store.ensembles import read_members, read_samples, whole_trajectories
from hillseq.store.landscapes import read_stripes
from hillseq.store.tables import Table, count_rows, read_parameters, read_table

Findings = dict[str, Measured]
"""The claims' measured values on each set of data: `ours`, or one that `OTHER_DATA` names.

`variance` holds the claims about spreading again, with the standard deviation as the width.
"""

_CROSSINGS = ("t", "T", "F", "x", "px", "E")
_MOST_PLACED = 250_000  # pulses whose distance to the islands is looked up


class EvidenceFiles(NamedTuple):
    """The stored results on which the claims are measured."""

    kepler_samples: Path
    kepler_pulses: Path
    kepler_estimates: Path
    frozen_0_samples: Path  # these four are the frozen clouds
    frozen_0_pulses: Path
    frozen_pi_samples: Path
    frozen_pi_pulses: Path
    sea_pulses: Path
    sea_estimates: Path
    drawn_pulses: Path
    landscape: Path
    portrait: Path
    billiard: Path
    billiard_speeds: Path


def _columns(path: Path, kind: str) -> Table:
    table, _ = read_table(path, kind)
    return table


def _first_orbits(pulses: Path) -> Table:
    """Read the first orbits of a file: about `_MOST_PLACED` pulses, but 8 orbits at least."""
    size = read_parameters(pulses, "pulses")["cloud"]["size"]
    members = range(min(size, max(8, size * _MOST_PLACED // count_rows(pulses, "pulses"))))
    return read_members(pulses, "pulses", members, *_CROSSINGS)


def _reordered(pulses: Table, order: np.ndarray) -> Table:
    """Put pulses in another `order`, while their start times and places on the section stay."""
    return pulses | {"F": pulses["F"][order], "T": pulses["T"][order]}


def _merged(*parts: Findings) -> Findings:
    found: Findings = defaultdict(dict)
    for part in parts:
        for name, measured in part.items():
            found[name] |= measured
    return found


@dataclass(frozen=True)
class Evidence:
    """The stored results and the settings from which every statistical claim is measured.

    `loops` is a frozen ensemble with crossings both ways, and `island` has the samples of a driven cloud on a
    regular island. Without them, `red_loops` and the null of `energy_grows` are not measured. Each
    measurement draws from a stream of its own, which follows from the seed of `rng` and from its name.
    """

    files: EvidenceFiles
    system: System
    pulse: PulseKind
    statistics: Statistics
    stretches: Stretches
    rng: np.random.Generator
    loops: EnsembleFiles | None = None
    island: Path | None = None
    with_nulls: bool = True

    def measure(self) -> Findings:
        """Measure every claim on our data and on its surrogate data.

        Claims that rest on the clouds alone are pooled over the clouds' batches. The rest use the first
        batch.
        """
        first, *later = batches_of(self.files.kepler_pulses)
        driven, clouds = read_batch(self.files.kepler_pulses, first, *_CROSSINGS), self._clouds(first)
        frozen = read_batch(self.files.frozen_0_pulses, first, "F", "T")
        found = _merged(
            self._of_clouds(clouds, driven, frozen),
            self._spreading_controls(clouds),
            self._stickiness(driven),
            self._phase_space(first, driven),
            self._loops(),
            self._billiard(),
            self._direction(),
        )
        if others := [
            replace(self, rng=self._stream(f"from {rest.start}"))._of_batch(rest) for rest in later
        ]:
            for name, claims in others[0].items():
                own = {claim: found[name][claim] for claim in claims}
                found[name] |= pooled([own, *(other[name] for other in others)])
        return found

    def _stream(self, name: str) -> np.random.Generator:
        return named_stream(self.rng, name)

    def _resampling(self, name: str) -> tuple[int, np.random.Generator]:
        return self.statistics.resamples, self._stream(name)

    def _migration(self, stripes: pd.DataFrame, pulses: Table, reach: float = _regions.NEAR_STAR) -> Measured:
        return _regions.migration(self.system, stripes, pulses, dict(self.stretches), reach)

    def _clouds(self, members: range) -> ThreeClouds:
        files = self.files
        three = [
            EnsembleFiles(files.kepler_pulses, files.kepler_samples),
            EnsembleFiles(files.frozen_0_pulses, files.frozen_0_samples),
            EnsembleFiles(files.frozen_pi_pulses, files.frozen_pi_samples),
        ]
        return ThreeClouds(three, members, *self._resampling("clouds"))

    def _of_batch(self, members: range) -> Findings:
        driven = read_batch(self.files.kepler_pulses, members, *_CROSSINGS)
        frozen = read_batch(self.files.frozen_0_pulses, members, "F", "T")
        stripes, _ = read_stripes(self.files.landscape, "theta")
        found = _merged(
            self._of_clouds(self._clouds(members), driven, frozen),
            {"ours": self._migration(stripes, driven)},
        )
        found.pop("digitised", None)  # every batch would bring the whole driven cloud's c_s again
        return found

    def _of_clouds(self, clouds: ThreeClouds, driven: Table, frozen: Table) -> Findings:
        return _merged(
            clouds.claims(), clouds.nulls() if self.with_nulls else {}, self._sticky(driven, frozen)
        )

    def _within_phase(self, driven: Table, own_times: bool = False) -> Table:
        """Shuffle pulses within each phase. They take the start times of those they replace, or their own."""
        order = order_within_phase(pulse_times(driven), self._stream("shuffle within phase"))
        return _reordered(driven, order) | ({"t": driven["t"][order]} if own_times else {})

    def _shuffled(self, pulses: Table) -> Table:
        return _reordered(pulses, self._stream("shuffle").permutation(len(pulses["F"])))

    def _fit(self, case: str, pulses: Table) -> pd.DataFrame:
        found = analyse_pulses(pulses, self.pulse, curve=False, **dict(self.statistics))
        return found.parameters.assign(case=case).set_index(KEY).sort_index()

    def _spreading_controls(self, clouds: ThreeClouds) -> Findings:
        if not self.with_nulls:
            return {}
        found = {"equal_clouds": clouds.among_equals(self.files.sea_pulses)}
        if self.island:
            E = read_samples(self.island).E  # after each cycle
            found["island"] = energy_gain(E, E.shape[1] - 1, *self._resampling("island"))
        return found

    def _stickiness(self, driven: Table) -> Findings:
        ours = read_estimates(frozen_0=self.files.sea_estimates, kepler=self.files.kepler_estimates)
        fitted, found = {"ours": ours}, {}
        if self.with_nulls:
            some_sea = next(whole_trajectories(self.files.sea_pulses, "pulses", "F", "T"))
            shuffled_sea = self._fit("frozen_0", self._shuffled(some_sea))
            fitted["independent"] = pd.concat([shuffled_sea, self._fit("kepler", self._shuffled(driven))])
            fitted["clock"] = pd.concat([shuffled_sea, self._fit("kepler", self._within_phase(driven))])
            found["naive"] = _measurements.model_fits(ours, "naive")
        for name, estimates in fitted.items():
            found[name] = _measurements.stickiness(estimates, self.statistics.bins)
            found[name] |= {
                appendix_id(*row.Index): (row.value, row.low, row.high) for row in estimates.itertuples()
            }
        return found

    def _sticky(self, driven: Table, frozen: Table) -> Findings:
        undriven = self._fit("frozen_0", frozen).loc["frozen_0"]
        window, share = self.stretches.window, self.stretches.share
        red = partial(
            _measurements.red_stretches, window=window, share=share, rng=self._stream("red stretches")
        )
        blue = partial(
            _measurements.blue_stretches, undriven=undriven, kind=self.pulse, bins=self.statistics.bins
        )
        found = {"ours": red(frozen) | blue(driven)}
        if not self.with_nulls:
            return found
        kepler = read_estimates(kepler=self.files.kepler_estimates).loc["kepler"]
        c_s = [_measurements.value_of(estimates, "", "c_s_measured") for estimates in (kepler, undriven)]
        return found | {
            "independent": red(self._shuffled(frozen)),
            "clock": blue(self._within_phase(driven, own_times=True)),
            "by_energy": blue(driven, by_energy=True),
            "digitised": {"driving_enhances_correlation": ratio(*c_s)},
        }

    def _loops(self) -> Findings:
        if not self.loops:
            return {}
        _, y, _, _ = end_states(self.loops.samples).first.T
        pulses = _red_loops.loop_counts(self.system, _columns(self.loops.pulses, "pulses"), y < 0)
        loops = partial(_red_loops.red_loops, window=self.stretches.window)
        return {"ours": loops(pulses), "independent": loops(self._shuffled(pulses))}

    def _phase_space(self, members: range, driven: Table) -> Findings:
        files, system = self.files, self.system
        (stripes, made), (by_energy, _) = (read_stripes(files.landscape, panel) for panel in ("theta", "E"))
        portrait, sea = _columns(files.portrait, "portrait"), _first_orbits(files.drawn_pulses)
        islands = np.column_stack([portrait["x"], portrait["px"]])[portrait["exponent"] <= made["threshold"]]
        ours = _measurements.phase_space(
            system, stripes, islands, sea, driven, dict(self.stretches), *self._resampling("landscape")
        )
        if not self.with_nulls:
            return {"ours": ours}

        migration = partial(self._migration, stripes)

        def landscape(name: str, rows: pd.DataFrame) -> Findings:
            return {name: _regions.landscape(system, rows, *self._resampling(name))}

        def held_at(path: Path, theta: float) -> Measured:
            pulses = read_batch(path, members, *_CROSSINGS)
            return migration(pulses | {"t": np.full_like(pulses["t"], theta)})

        allowed, x = stripes.notna().to_numpy(), stripes.columns.to_numpy()
        cells = stripes.to_numpy(copy=True)
        cells[allowed] = self._stream("cells").permutation(cells[allowed])
        anywhere, rows = np.empty_like(driven["x"]), _regions.stripe_of(stripes, driven["t"])
        rng = self._stream("spread")
        for row, open_cells in enumerate(allowed):
            anywhere[rows == row] = rng.choice(x[open_cells], np.sum(rows == row))
        undriven = held_at(files.frozen_0_pulses, 0.0), held_at(files.frozen_pi_pulses, np.pi)
        return {
            "ours": ours,
            **landscape("low_energy", by_energy.iloc[: 1 + len(by_energy) // 16]),
            **landscape("shuffled_cells", pd.DataFrame(cells, stripes.index, x)),
            "independent": _regions.periphery(system, islands, self._shuffled(sea)),
            "clock": migration(self._within_phase(driven)),
            "with_swamp": migration(driven, np.inf),
            "spread": migration(driven | {"x": anywhere}),
            "undriven": max(undriven, key=lambda found: found["swamp"]),  # the harder one to reject
        }

    def _billiard(self) -> Findings:
        alpha = _measurements.billiard_limit(_columns(self.files.billiard_speeds, "billiard_speeds"))
        return {
            "ours": alpha,
            "other_sense": {"alpha_cycle": alpha["alpha_reversed"], "alpha_reversed": alpha["alpha_cycle"]},
            "barrier": {"alpha_modulation": alpha["alpha_cycle"]},
            "finite_speed": _measurements.billiard(_columns(self.files.billiard, "billiard")),
        }

    def _direction(self) -> Findings:
        return {
            name: _measurements.direction_from(
                *mean_excess(path, self.pulse, by, *self._resampling(f"direction, {name}"))
            )
            for name, path, by in [
                ("ours", self.files.kepler_pulses, "middle"),
                ("by_start", self.files.kepler_pulses, "start"),
                ("undriven", self.files.frozen_0_pulses, "middle"),
            ]
            if self.with_nulls or name == "ours"
        }
