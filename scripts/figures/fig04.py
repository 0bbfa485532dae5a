"""Fig. 4: S_Q of the driven and the frozen clouds, and of their shuffled pulses."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, CASE_NAMES, RED, FigureFiles, guide_lines, panels, save
from hillseq.sequences.pulses import pulse_values
from hillseq.sequences.spreading import central_width, shuffled_sums
from hillseq.store.ensembles import read_samples
from hillseq.store.tables import read_table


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


def widths(first: Path, whole: Path) -> tuple[np.ndarray, np.ndarray]:
    """t and S_Q. Later samples cannot resolve the orbits' ripple, so they are averaged by quarter cycles."""
    early, late = read_samples(first), read_samples(whole)
    per_cycle = round(2 * np.pi / late.times[1])
    t, S_Q = (
        np.append(fine[1:], coarse[per_cycle + 1 :].reshape(-1, per_cycle // 4).mean(axis=1))
        for fine, coarse in [(early.times, late.times), (central_width(early.Q), central_width(late.Q))]
    )
    return t, S_Q


def main(*, clouds: Clouds, seed: int, files: FigureFiles) -> None:
    figure, (linear, log) = panels(1, 2, size=(3.9, 3.6))
    rng = np.random.default_rng(seed)
    for case, colour, first, samples, source in [
        ("kepler", "k", clouds.kepler_first, clouds.kepler_samples, clouds.kepler_pulses),
        ("frozen_0", RED, clouds.frozen_0_first, clouds.frozen_0_samples, clouds.frozen_0_pulses),
        ("frozen_pi", BLUE, clouds.frozen_pi_first, clouds.frozen_pi_samples, clouds.frozen_pi_pulses),
    ]:
        (t, S_Q), (pulses, _) = widths(first, samples), read_table(source, "pulses", ["F", "T"])
        sums = shuffled_sums(pulse_values(pulses["F"], pulses["T"]), pulses["T"], t, rng)
        cycles = t / (2 * np.pi)
        for curve, dashes, label in [(S_Q, "-", "{}"), (central_width(sums), ":", "{}, shuffled")]:
            linear.plot(cycles[cycles <= 1], curve[cycles <= 1], dashes, color=colour)
            late = cycles >= 0.02
            log.loglog(cycles[late], curve[late], dashes, color=colour, label=label.format(CASE_NAMES[case]))
    log.set_ylim(log.get_ylim())
    guide_lines(log, cycles[cycles >= 0.5], log.get_ylim()[0] * 2, "t")
    linear.set(xlabel="$t$ in cycles", ylabel="$S_Q$", title="(a) one cycle", xlim=(0, 1), ylim=(0, None))
    log.set(xlabel="$t$ in cycles", ylabel="$S_Q$", title=f"(b) {cycles[-1]:.0f} cycles")
    figure.legend(loc="outside lower center", ncols=4)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
