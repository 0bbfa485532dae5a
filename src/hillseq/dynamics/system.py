"""The generalised Hill Hamiltonian, H = (p - r⊥)²/2 + g R(θ) u(r) - K(θ) r²/2 (the paper's Eq. 1)."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from importlib import import_module
from numbers import Real
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from hillseq._portable import cos_sin
from hillseq.core import Dynamics, as_states, refuse_unknown, require_forward
from hillseq.dynamics._force import PULSE_SIGN
from hillseq.errors import InputError

SLOWEST_RATE, FASTEST_RATE = 1e-9, 1000.0
_CYCLE = np.linspace(0, 2 * np.pi, 4096, endpoint=False)


@dataclass(frozen=True)
class System(Dynamics):
    """Two stars and their driving. The defaults are the paper's.

    The stars' distance is R ∝ 1/w, with w = 1 + eps cos θ + eps2 sin 2θ. A state is (x, y, vx, vy), with
    v = p - r⊥.

    Parameters
    ----------
    g
        The attraction constant. The driving is slow if it is large.
    eps
        The eccentricity ε.
    eps2
        The asymmetry ε' of the cycle; 0 is Kepler motion.
    mu2
        The mass share of the star at x = 1 - mu2. The other sits at x = -mu2.
    rate
        θ = θ0 + rate·t. Only 1 is the motion of two stars. Any other is a model of slower or faster
        driving, through the same frozen Hamiltonians.

    Examples
    --------
    >>> import hillseq
    >>> print(hillseq.System(eps=0.25).K(theta=0))
    0.8
    """

    g: float = 25.0
    eps: float = 0.2
    eps2: float = 0.0
    mu2: float = 0.5
    rate: float = 1.0

    pulse_sign: ClassVar[int] = PULSE_SIGN
    """-1, so that a close passage, where the signal is most negative, is a red pulse."""
    _KIND: ClassVar[str] = "System"
    _ON_THE_SECTION: ClassVar[Mapping[str, str]] = {"px": "vx"}

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            if not isinstance(value, Real) and not (isinstance(value, np.ndarray) and value.ndim == 0):
                raise InputError(f"{name} must be a number, not {type(value).__name__}")
        if not 0 < self.g < math.inf:
            raise InputError(f"g must be positive and finite, not {self.g}")
        if not 0 <= self.eps < 1:
            raise InputError(f"eps must be at least 0 and below 1, not {self.eps}")
        if not 0 < self.mu2 < 1:
            raise InputError(f"mu2 must lie between 0 and 1, not {self.mu2}")
        require_forward(self.rate)
        if not SLOWEST_RATE <= self.rate <= FASTEST_RATE:
            raise InputError(f"rate must lie between {SLOWEST_RATE:g} and {FASTEST_RATE:g}, not {self.rate}")
        if not (abs(self.eps2) < 1 and self._w(_CYCLE).min() > 1e-6 * abs(self.eps2)):
            raise InputError(
                f"eps2 = {self.eps2} is too large: 1 + eps cos θ + eps2 sin 2θ must stay positive"
            )

    @property
    def mu1(self) -> float:
        """The mass share 1 - mu2 of the star at x = -mu2."""
        return 1 - self.mu2

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the entries of a state."""
        return "x", "y", "vx", "vy"

    @property
    def g_eps(self) -> float:
        """The constant g_ε = (1 - ε²)^(-3/4), for which K = g_ε R under Kepler driving."""
        return 1 / _power_three_quarters(1 - self.eps * self.eps)

    @property
    def slowness(self) -> float:
        """The paper's slowness parameter ε g_ε / g (Appendix C), times the rate; small if quasi-static."""
        return self.rate * self.eps * self.g_eps / self.g

    @cached_property
    def R_scale(self) -> float:
        """The constant R·w, where w = 1 + ε cos θ + ε' sin 2θ, which makes R² average to 1 over a cycle."""
        if self.eps2 == 0:
            return 1 / self.g_eps
        forward = replace(self, eps2=abs(self.eps2))  # so that both senses get the same bits
        return 1 / math.sqrt(np.mean(1 / forward._w(_CYCLE) ** 2))

    def driving(self, frozen: bool = False) -> str:
        """Name the form that the equations of motion take: `frozen`, `kepler` or `cycle`."""
        return "frozen" if frozen else "cycle" if self.eps2 else "kepler"

    def R(self, theta: ArrayLike) -> np.ndarray:
        """Return the scaled distance R(θ) between the stars."""
        return self.R_scale / self._w(theta)

    def K(self, theta: ArrayLike) -> np.ndarray:
        """Return the centrifugal coefficient K(θ) = 1 + R (1/R)'' (Eq. 2)."""
        return (1 - 3 * self.eps2 * _sin_of_twice(theta)) / self._w(theta)

    def u(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """Return the stars' potential u = -μ2/r2 - μ1/r1 (Eq. 3), which is minus infinity on a star."""
        r1, r2 = (np.sqrt(np.square(np.subtract(x, star)) + np.square(y)) for star in (-self.mu2, self.mu1))
        with np.errstate(divide="ignore"):
            return -self.mu2 / r2 - self.mu1 / r1

    def potential(self, x: ArrayLike, y: ArrayLike, theta: ArrayLike = 0.0) -> np.ndarray:
        """Return the potential V = g R u - K r²/2 in the rotating frame, at the phase θ."""
        return self.g * self.R(theta) * self.u(x, y) - self.K(theta) * (np.square(x) + np.square(y)) / 2

    def f(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """Return the signal f = (g/g_ε) u - r²/2 (Sec. III), whose integral over time is Q."""
        return self.g / self.g_eps * self.u(x, y) - (np.square(x) + np.square(y)) / 2

    def energy(self, state: ArrayLike, theta: ArrayLike = 0.0) -> np.ndarray:
        """Return the energy E = v²/2 + V of a table of states, or an array with (x, y, vx, vy) last."""
        x, y, vx, vy = np.moveaxis(as_states(self, state), -1, 0)
        return (np.square(vx) + np.square(vy)) / 2 + self.potential(x, y, theta)

    def replace(
        self, parameters: Mapping[Any, Any] | None = None, *, rate: float | None = None, **named: Any
    ) -> Self:
        """Return this system with its rate or some parameters changed, which may be given as keywords."""
        changes = {**(parameters or {}), **named} | ({} if rate is None else {"rate": rate})
        if changes.keys() & {"signal", "section", "where"}:
            raise InputError(
                "the Hill problem's signal is fixed, and its other sections are options of simulate;"
                " for your own, write the problem as a Hamiltonian"
            )
        refuse_unknown(map(str, changes), asdict(self))
        return replace(self, **changes)

    def reversed(self) -> Self:
        """Return the system that runs through the same cycle backward, which has the opposite `eps2`."""
        return replace(self, eps2=0.0 - self.eps2)

    def _repr_latex_(self) -> str:
        names = {"g": "g", "eps": r"\epsilon", "eps2": r"\epsilon'", "mu2": r"\mu_2", "rate": r"\dot\theta"}
        values = r",\quad ".join(f"{names[name]} = {value:g}" for name, value in self._numbers().items())
        return (
            r"$$\begin{gathered}H = \frac{(\mathbf p - \mathbf r_\perp)^2}{2}"
            r" - g R(\theta) \left(\frac{\mu_1}{r_1} + \frac{\mu_2}{r_2}\right) - K(\theta) \frac{r^2}{2} \\ "
            rf"{values}\end{{gathered}}$$"
        )

    def _motion(self, **settings: Any) -> Any:
        # By name: reruns follow imports, and a job that only evaluates the potential must not depend on the
        # kernel. The workflow's jobs that integrate reach the kernel through `Cloud` or `integrate`.
        return import_module("hillseq.dynamics._hill_motion").HillMotion(self, **settings)

    def _numbers(self) -> dict[str, float]:
        return {name: float(value) for name, value in asdict(self).items()}

    _description = _numbers

    @classmethod
    def _described(cls, description: Mapping[str, Any]) -> Self:
        return cls(**description)

    def _pulse_columns(self, crossings: np.ndarray, starts: np.ndarray) -> dict[str, np.ndarray]:
        _, x, y, vx, _, E, _ = crossings.T
        return {"x": x[starts], "px": vx[starts] - y[starts], "E": E[starts]}

    def _plane(self) -> list[int]:
        return [0, 2]

    def _force(self, theta: float) -> tuple[Self, float]:
        """Under Kepler driving the potential is K(θ) times the signal."""
        if self.eps2:
            raise InputError("with eps2 the force has two parts, and the Hill problem records only one")
        return self, float(self.eps * cos_sin(theta)[1] / np.square(self._w(theta)))

    @property
    def _is_driven(self) -> bool:
        return bool(self.eps or self.eps2)

    @property
    def _landmarks(self) -> list[tuple[float, float]]:
        return [(-self.mu2, 0.0), (self.mu1, 0.0)]

    def _w(self, theta: ArrayLike) -> np.ndarray:
        return 1 + self.eps * cos_sin(theta)[0] + self.eps2 * _sin_of_twice(theta)


def _sin_of_twice(theta: ArrayLike) -> np.ndarray:
    return cos_sin(2 * np.asarray(theta))[1]


def _power_three_quarters(value: float) -> float:
    """Raise to the power 3/4 by square roots, which unlike `**` round alike on every platform."""
    return math.sqrt(value * math.sqrt(value))
