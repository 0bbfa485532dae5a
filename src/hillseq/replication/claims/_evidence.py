"""Every claim measured on our data, and again on data that lacks the effect."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from hillseq.configuration.sections import PulseKind, Statistics, Stretches
from hillseq.dynamics._force import pulse_values
from hillseq.dynamics.system import System
from hillseq.replication._appendix_d import KEY, read_estimates
from hillseq.replication.claims import _measurements, _regions
from hillseq.replication.claims._catalogue import appendix_id
from hillseq.replication.ensembles._batches import batches_of, mean_excess, pooled, read_batch
from hillseq.replication.ensembles._fitting import analyse_pulses
from hillseq.sequences.nulls import order_within_phase
from hillseq.sequences.pulses import pulse_times
from hillseq.sequences.resampling import Measured, ratio
from hillseq.sequences.spreading import shuffled_sums
from hillseq.store.ensembles import read_samples, whole_trajectories
from hillseq.store.landscapes import read_stripes
from hillseq.store.tables import Table, read_parameters, read_table

Findings = dict[str, Measured]
"""The claims' measured values on each set of data: `ours`, or one that `OTHER_DATA` names."""

_CROSSINGS = ("t", "T", "F", "x", "px")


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
    """The stored results and the settings from which every statistical claim is measured."""

    files: EvidenceFiles
    system: System
    pulse: PulseKind
    statistics: Statistics
    stretches: Stretches
    rng: np.random.Generator

    def measure(self) -> Findings:
        """Measure every claim on our data and on its surrogate data.

        Claims that rest on the clouds alone are pooled over the clouds' batches. The rest use the first
        batch.
        """
        first, *later = batches_of(self.files.kepler_pulses)
        driven, clock, by_phase = self._driven(first)
        found = _merged(
            self._spreading(first, driven),
            self._stickiness(driven, clock),
            self._stretches(first, driven, by_phase),
            self._phase_space(first, driven, clock),
            self._billiard(),
            self._direction(),
        )
        if others := [self._of_clouds(members) for members in later]:
            for name, claims in others[0].items():
                own = {claim: found[name][claim] for claim in claims}
                found[name] |= pooled([own, *(other[name] for other in others)])
        return found

    def _of_clouds(self, members: range) -> Findings:
        driven, _, by_phase = self._driven(members)
        stripes, _ = read_stripes(self.files.landscape, "theta")
        found = _merged(
            self._spreading(members, driven),
            self._stretches(members, driven, by_phase),
            {"ours": _regions.migration(self.system, stripes, driven, dict(self.stretches))},
        )
        del found["digitised"]  # every batch would bring the whole driven cloud's c_s again
        return found

    def _driven(self, members: range) -> tuple[Table, Table, Table]:
        """Return a batch of the driven pulses, and two versions of it that are shuffled within each phase.

        In the first the pulses take the start times of those that they replace, and in the second they keep
        their own.
        """
        driven = read_batch(self.files.kepler_pulses, members, *_CROSSINGS)
        order = order_within_phase(pulse_times(driven), self.rng)
        clock = _reordered(driven, order)
        return driven, clock, clock | {"t": driven["t"][order]}

    def _shuffled(self, pulses: Table) -> Table:
        return _reordered(pulses, self.rng.permutation(len(pulses["F"])))

    def _fit(self, case: str, pulses: Table) -> pd.DataFrame:
        found = analyse_pulses(pulses, self.pulse, curve=False, **dict(self.statistics))
        return found.parameters.assign(case=case).set_index(KEY).sort_index()

    def _spreading(self, members: range, driven: Table) -> Findings:
        files, options = self.files, (self.statistics.resamples, self.rng)
        every = (
            read_parameters(files.kepler_samples, "samples")["samples_per_cycle"] // _measurements.QUARTERS
        )
        paths = files.kepler_samples, files.frozen_0_samples, files.frozen_pi_samples
        kepler, zero, pi = (read_samples(path, every, members) for path in paths)
        frozen = [
            read_batch(path, members, "F", "T") for path in (files.frozen_0_pulses, files.frozen_pi_pulses)
        ]
        zero_pulses, times = frozen[0], kepler.times * self.system.rate
        walks = [
            shuffled_sums(pulse_values(p["F"], p["T"]), p["T"], times, self.rng) for p in (driven, *frozen)
        ]
        return {
            "ours": _measurements.spreading(
                times, kepler.E, [kepler.Q, zero.Q, pi.Q], frozen, *options, driven
            ),
            "independent": _measurements.spreading(times, 0 * walks[0], walks, frozen, *options),
            # One frozen cloud stands for all three, so ratios are 1, within what chance gives.
            "undriven": _measurements.spreading(
                times, zero.E, [zero.Q] * 3, [zero_pulses] * 2, *options, zero_pulses
            ),
        }

    def _stickiness(self, driven: Table, clock: Table) -> Findings:
        ours = read_estimates(frozen_0=self.files.sea_estimates, kepler=self.files.kepler_estimates)
        some_sea = next(whole_trajectories(self.files.sea_pulses, "pulses", "F", "T"))
        shuffled_sea = self._fit("frozen_0", self._shuffled(some_sea))
        fitted = {
            "ours": ours,
            "independent": pd.concat([shuffled_sea, self._fit("kepler", self._shuffled(driven))]),
            "clock": pd.concat([shuffled_sea, self._fit("kepler", clock)]),
        }
        found = {"naive": _measurements.model_fits(ours, "naive")}
        for name, estimates in fitted.items():
            found[name] = _measurements.stickiness(estimates, self.statistics.bins)
            found[name] |= {
                appendix_id(*row.Index): (row.value, row.low, row.high) for row in estimates.itertuples()
            }
        return found

    def _stretches(self, members: range, driven: Table, clock: Table) -> Findings:
        frozen = read_batch(self.files.frozen_0_pulses, members, "F", "T")
        undriven = self._fit("frozen_0", frozen).loc["frozen_0"]
        kepler = read_estimates(kepler=self.files.kepler_estimates).loc["kepler"]
        c_s = [_measurements.value_of(estimates, "", "c_s_measured") for estimates in (kepler, undriven)]
        window, share = self.stretches.window, self.stretches.share
        red = partial(_measurements.red_stretches, window=window, share=share, rng=self.rng)
        blue = partial(
            _measurements.blue_stretches, undriven=undriven, kind=self.pulse, bins=self.statistics.bins
        )
        return {
            "ours": red(frozen) | blue(driven),
            "independent": red(self._shuffled(frozen)),
            "clock": blue(clock),
            "digitised": {"driving_enhances_correlation": ratio(*c_s)},
        }

    def _phase_space(self, members: range, driven: Table, clock: Table) -> Findings:
        files, system, options = self.files, self.system, (self.statistics.resamples, self.rng)
        (stripes, made), (by_energy, _) = (read_stripes(files.landscape, panel) for panel in ("theta", "E"))
        portrait, sea = _columns(files.portrait, "portrait"), _columns(files.drawn_pulses, "pulses")
        islands = np.column_stack([portrait["x"], portrait["px"]])[portrait["exponent"] <= made["threshold"]]

        def migration(pulses: Table) -> Measured:
            return _regions.migration(system, stripes, pulses, dict(self.stretches))

        def held_at(path: Path, theta: float) -> Measured:
            pulses = read_batch(path, members, *_CROSSINGS)
            return migration(pulses | {"t": np.full_like(pulses["t"], theta)})

        allowed, x = stripes.notna().to_numpy(), stripes.columns.to_numpy()
        cells = stripes.to_numpy(copy=True)
        cells[allowed] = self.rng.permutation(cells[allowed])
        anywhere, rows = np.empty_like(driven["x"]), _regions.stripe_of(stripes, driven["t"])
        for row, open_cells in enumerate(allowed):
            anywhere[rows == row] = self.rng.choice(x[open_cells], np.sum(rows == row))
        undriven = held_at(files.frozen_0_pulses, 0.0), held_at(files.frozen_pi_pulses, np.pi)
        return {
            "ours": _measurements.phase_space(
                system, stripes, islands, sea, driven, dict(self.stretches), *options
            ),
            "low_energy": _regions.landscape(system, by_energy.iloc[: 1 + len(by_energy) // 16], *options),
            "shuffled_cells": _regions.landscape(system, pd.DataFrame(cells, stripes.index, x), *options),
            "independent": _regions.periphery(system, islands, self._shuffled(sea)),
            "clock": migration(clock),
            "near_stars": _regions.migration(
                system, stripes, driven, dict(self.stretches), _regions.NEAR_STAR
            ),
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
                *mean_excess(path, self.pulse, by, self.statistics.resamples, self.rng)
            )
            for name, path, by in [
                ("ours", self.files.kepler_pulses, "middle"),
                ("by_start", self.files.kepler_pulses, "start"),
                ("undriven", self.files.frozen_0_pulses, "middle"),
            ]
        }
