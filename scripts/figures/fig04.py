"""Fig. 4: S_Q of the driven and the frozen clouds, and of their shuffled pulses."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, CASE_NAMES, RED, FigureFiles, guide_lines, panels, save
from hillseq.replication.batches import batches_of
from hillseq.sequences.pulses import pulse_values
from hillseq.sequences.spreading import central_width, shuffled_sums
from hillseq.store.ensembles import read_members, read_period, read_samples


class Clouds(NamedTuple):
    """Of each cloud: the fine samples of its first cycle, the samples of the whole run, and its pulses."""

    kepler_first: Path
    kepler_samples: Path
    kepler_pulses: Path
    frozen_0_first: Path
    frozen_0_samples: Path
    frozen_0_pulses: Path
    frozen_pi_first: Path
    frozen_pi_samples: Path
    frozen_pi_pulses: Path


def by_quarters(first: np.ndarray, whole: np.ndarray, per_cycle: int) -> np.ndarray:
    """The means over quarter cycles, which smooth out the ripple of the orbits' own period."""
    later = whole[per_cycle + 1 :].reshape(-1, per_cycle // 4)
    return np.append(first[1:].reshape(4, -1).mean(axis=1), later.mean(axis=1))


def widths(
    first: Path, samples: Path, source: Path, members: range, rng: np.random.Generator
) -> list[np.ndarray]:
    """Of one batch, in the first cycle and by quarters: the times, S_Q, and that of the shuffled pulses."""
    early, whole = read_samples(first, members=members), read_samples(samples, members=members)
    pulses = read_members(source, "pulses", members, "F", "T")
    areas, early_S_Q = pulse_values(pulses["F"], pulses["T"]), central_width(early.Q)
    per_cycle, found = round(early.times[-1] / whole.times[1]), []
    for t, S_Q in [
        (early.times, early_S_Q),
        (
            by_quarters(early.times, whole.times, per_cycle),
            by_quarters(early_S_Q, central_width(whole.Q), per_cycle),
        ),
    ]:
        some = rng.permutation(len(areas))[: round(len(areas) * t[-1] / whole.times[-1])]  # for one cloud
        found.append(np.array([t, S_Q, central_width(shuffled_sums(areas[some], pulses["T"][some], t, rng))]))
    return found


def main(*, clouds: Clouds, seed: int, files: FigureFiles) -> None:
    figure, (linear, log) = panels(1, 2, size=(3.9, 3.6))
    rng, period = np.random.default_rng(seed), read_period(clouds.kepler_samples)
    for case, colour, first, samples, source in [
        ("kepler", "k", clouds.kepler_first, clouds.kepler_samples, clouds.kepler_pulses),
        ("frozen_0", RED, clouds.frozen_0_first, clouds.frozen_0_samples, clouds.frozen_0_pulses),
        ("frozen_pi", BLUE, clouds.frozen_pi_first, clouds.frozen_pi_samples, clouds.frozen_pi_pulses),
    ]:
        curves = [
            widths(first, samples, source, members, rng) for members in batches_of(clouds.kepler_pulses)
        ]
        for axes, by_batch in zip((linear, log), zip(*curves, strict=True), strict=True):
            t, S_Q, shuffled = np.mean(by_batch, axis=0)
            axes.plot(t / period, S_Q, color=colour, label=CASE_NAMES[case])
            axes.plot(t / period, shuffled, ":", color=colour, label=f"{CASE_NAMES[case]}, shuffled")
    log.set(xscale="log", yscale="log")
    log.set_ylim(log.get_ylim()[0] / 1.5, log.get_ylim()[1])
    cycles = t / period
    guide_lines(log, cycles[cycles >= 0.5], log.get_ylim()[0] * 1.2, "t")
    linear.set(xlabel="$t$ in cycles", ylabel="$S_Q$", title="(a) one cycle", xlim=(0, 1), ylim=(0, None))
    log.set(
        xlabel="$t$ in cycles", ylabel="$S_Q$", title=f"(b) {cycles[-1]:.0f} cycles, averaged by quarters"
    )
    figure.legend(*log.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
