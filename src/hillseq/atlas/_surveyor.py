"""The frozen orbits on a grid of phases and energies, which are followed only where they are asked for."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hillseq._portable import three_digits
from hillseq.atlas._averages import Lens, Survey, survey
from hillseq.core import Motion
from hillseq.ensemble import Shell, Shells
from hillseq.errors import InputError

_TIME_SCALES = 512  # the default duration of an orbit: about 130 turns
_MOST_LOST = 0.01  # of a surface's orbits
_FINEST, _COARSEST = 0.01, 0.25  # steps in ln N between two levels


class Site(NamedTuple):
    """A surface of the grid. Level 0 encloses the same volume N as the start, at every phase."""

    phase: int
    level: int


class Surface(NamedTuple):
    """The `orbits` of one site, and its β = ∂ ln N/∂E."""

    orbits: Survey
    beta: float
    lens: Lens


class Surveyor:
    """Follows `size` orbits on each surface, at so many `phases` round the cycle of a frozen `motion`."""

    def __init__(
        self, motion: Motion, energy: float, phases: int, size: int, duration: float | None, seed: int
    ) -> None:
        self.phases, self.size, self._duration, self._surfaces = phases, size, duration, dict[Site, Surface]()
        self._motions = [
            replace(motion, theta0=motion.theta0 + 2 * math.pi * phase / phases) for phase in range(phases)
        ]
        self._shells = [Shells(motion, energy, seed)]
        self._volume, self.spacing = self._shells[0].volume, 0.0
        shell = self.shell(Site(0, 0))
        changes = np.array([self._energies(phase, shell.states) - energy for phase in range(phases)])
        self.retraces = np.allclose(changes[1:], changes[:0:-1], rtol=1e-9, atol=0)
        for phase in range(1, phases // 2 + 1 if self.retraces else phases):
            guess = np.mean(self._energies(phase, shell.states))
            guess = shell.energy + three_digits(float(guess) - shell.energy)
            self._shells.append(Shells(self._motions[phase], guess, seed))
            shell = self.shell(Site(phase, 0))
        surfaces = [self[Site(phase, 0)] for phase in range(phases)]
        self.straying = math.pi * float(np.mean([abs(own.beta) * own.orbits.force.std() for own in surfaces]))
        """How far in ln N a typical orbit gets from level 0, in half a cycle."""
        self.spacing = three_digits(float(np.clip(self.straying / 2, _FINEST, _COARSEST)))

    def _energies(self, phase: int, states: np.ndarray) -> np.ndarray:
        return self._motions[phase].observer().energy(states)

    def shell(self, site: Site) -> Shell:
        """Return the energy and some states of a site."""
        volume = self._volume * round(math.exp(self.spacing * site.level), 9)
        try:
            return self._shells[site.phase].at(volume, self.size)
        except InputError as error:
            theta = self._motions[site.phase].theta0
            raise InputError(f"the slow cycle cannot be followed at θ = {theta:.3g}: {error}") from None

    def _surveyed(self, site: Site) -> Surface:
        motion, shell = self._motions[site.phase], self.shell(site)
        duration = self._duration or _TIME_SCALES * motion.time_scale(shell.states)
        lens = Lens.suited_to(shell.crowd, duration)
        orbits = survey(motion, shell.states, lens)
        if orbits.is_whole.sum() < (1 - _MOST_LOST) * self.size:
            raise InputError(
                f"only {orbits.is_whole.sum()} of {self.size} frozen orbits could be followed"
                f" at θ = {motion.theta0:.3g} and the energy {shell.energy:g}"
            )
        return Surface(orbits.take(orbits.is_whole), shell.beta, lens)

    def original(self, site: Site) -> Site:
        """Return the site on the way out that has the same surface, if the cycle comes back the same way."""
        phase = site.phase % self.phases
        return Site(min(phase, self.phases - phase) if self.retraces else phase, site.level)

    def __getitem__(self, site: Site) -> Surface:
        if (site := self.original(site)) not in self._surfaces:
            self._surfaces[site] = self._surveyed(site)
        return self._surfaces[site]

    def orbits_from(self, starts: np.ndarray) -> Survey:
        """Follow given starts, which must lie on the first surface."""
        orbits = survey(self._motions[0], starts, self[Site(0, 0)].lens)
        if lost := int(np.sum(~orbits.is_whole)):
            raise InputError(f"the frozen orbits of {lost} of the {len(starts)} starts escape or break down")
        return orbits
