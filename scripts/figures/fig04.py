"""Fig. 4: S_Q of the driven and the frozen clouds, and of shuffled pulses."""

from pathlib import Path

import numpy as np

from hillseq.jobs.script import run
from hillseq.plotting.style import BLUE, CASE_NAMES, RED, FigureFiles, guide_lines, panels, save
from hillseq.sequences.pulses import pulse_values
from hillseq.sequences.spreading import central_width, shuffled_sums
from hillseq.store.ensembles import read_samples
from hillseq.store.tables import read_table


def main(
    *,
    kepler_samples: Path,
    frozen_0_samples: Path,
    frozen_0_pulses: Path,
    frozen_pi_samples: Path,
    frozen_pi_pulses: Path,
    seed: int,
    files: FigureFiles,
) -> None:
    figure, (linear, log) = panels(1, 2, size=(3.8, 3.4))
    rng = np.random.default_rng(seed)
    for case, colour, samples, source in [
        ("kepler", "k", kepler_samples, None),
        ("frozen_0", RED, frozen_0_samples, frozen_0_pulses),
        ("frozen_pi", BLUE, frozen_pi_samples, frozen_pi_pulses),
    ]:
        times, _, Q = read_samples(samples)
        cycles, curves = times[1:] / (2 * np.pi), [(central_width(Q)[1:], "-", CASE_NAMES[case])]
        if source:
            pulses = read_table(source, "pulses", ["F", "T"])[0]
            shuffled = shuffled_sums(pulse_values(pulses["F"], pulses["T"]), pulses["T"], times[1:], rng)
            curves.append((central_width(shuffled), ":", f"{CASE_NAMES[case]}, shuffled"))
        for S_Q, dashes, label in curves:
            linear.plot(cycles[cycles <= 1], S_Q[cycles <= 1], dashes, color=colour)
            log.loglog(cycles, S_Q, dashes, color=colour, label=label)
    log.set_ylim(log.get_ylim())
    guide_lines(log, cycles[cycles >= 0.5], log.get_ylim()[0] * 2, "t")
    linear.set(xlabel="$t$ in cycles", ylabel="$S_Q$", title="(a) one cycle", xlim=(0, 1), ylim=(0, None))
    log.set(xlabel="$t$ in cycles", ylabel="$S_Q$", title=f"(b) {cycles[-1]:.0f} cycles")
    figure.legend(loc="outside lower center", ncols=4)
    save(figure, *files)


if __name__ == "__main__":
    run(main)
