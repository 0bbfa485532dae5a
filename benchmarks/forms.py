"""How many Taylor steps a frozen cycle takes in other variables, and with other fictitious times.

    envs/run pip install -e ".[bench]" && envs/run python benchmarks/forms.py

Every form is a conformal map z(w) with dt = g |dz/dw|² ds. heyoka steps them all at one order, so only the
form differs. A form can pay only if it saves more in steps than it adds in products of series.
"""

import cmath
from collections.abc import Callable
from typing import Any, NamedTuple

import heyoka as hy
import numpy as np

from hillseq.dynamics.cloud import Cloud
from hillseq.dynamics.orbits import STATE
from hillseq.dynamics.system import System

SYSTEM, ORBITS, CYCLES, TOLERANCE = System(), 32, 10, 1e-15
K, PULL = float(SYSTEM.K(0)), float(SYSTEM.g * SYSTEM.R(0))
a, b, da, db, t = VARIABLES = hy.make_vars("a", "b", "da", "db", "t")


class Map(NamedTuple):
    """Stars at z = ±1/2, and w = a + ib."""

    J: Any  # |dz/dw|²
    potential: Any  # times J
    z: Callable[[complex], complex]
    slope: Callable[[complex], complex]  # dz/dw
    w: Callable[[complex], complex]


def thiele() -> Map:
    J, r_squared = (hy.cosh(b) ** 2 - hy.cos(a) ** 2) / 4, (hy.cosh(b) ** 2 - hy.sin(a) ** 2) / 4
    potential = -PULL * hy.cosh(b) / 2 - K * J * r_squared / 2
    return Map(
        J, potential, lambda w: cmath.cos(w) / 2, lambda w: -cmath.sin(w) / 2, lambda z: cmath.acos(2 * z)
    )


def birkhoff() -> Map:
    square = a**2 + b**2
    J = ((a - 1) ** 2 + b**2) * ((a + 1) ** 2 + b**2) / (16 * square**2)
    r_squared = (square + (1 + 2 * (a**2 - b**2)) / square) / 16
    potential = -PULL * (square + 1) * square**-1.5 / 4 - K * J * r_squared / 2

    def outer_root(z: complex) -> complex:
        return max(2 * z + cmath.sqrt(4 * z * z - 1), 2 * z - cmath.sqrt(4 * z * z - 1), key=abs)

    return Map(J, potential, lambda w: (w + 1 / w) / 4, lambda w: (1 - 1 / w**2) / 4, outer_root)


def levi_civita() -> Map:
    """About the star at z = 1/2 alone. `cycle` turns the plane so that this is always the nearer one."""
    r, x = a**2 + b**2, a**2 - b**2
    potential = -2 * PULL * (1 + r / hy.sqrt(r**2 + 2 * x + 1)) - 2 * K * r * (r**2 + x + 0.25)
    return Map(4 * r, potential, lambda w: w * w + 0.5, lambda w: 2 * w, lambda z: cmath.sqrt(z - 0.5))


def integrator(form: Map, g: Any) -> Any:
    """The energy is its parameter."""
    well = hy.par[0] * form.J - form.potential
    force_a, force_b = hy.diff_tensors([well], [a, b]).gradient
    slopes = [da, db, force_a + 2 * form.J * db, force_b - 2 * form.J * da, form.J]
    equations = [(variable, g * slope) for variable, slope in zip(VARIABLES, slopes, strict=True)]
    return hy.taylor_adaptive(equations, np.zeros(5), tol=TOLERANCE, compact_mode=True)


def follow(form: Map, stepper: Any, start: np.ndarray) -> tuple[float, float]:
    """Steps per cycle, and the relative error of the energy at the end."""
    z, v, time, steps = complex(*start[:2]), complex(*start[2:]), 0.0, 0
    stepper.pars[0] = energy = SYSTEM.energy(start)
    while time < 2 * np.pi * CYCLES:
        if steps == 0 or z.real < 0:  # equal stars: half a turn swaps them
            z, v = (-z, -v) if z.real < 0 else (z, v)
            w = form.w(z)
            dw = v * form.slope(w).conjugate()
            stepper.state[:] = w.real, w.imag, dw.real, dw.imag, 0.0
        stepper.state[4] = 0.0  # a large t would loosen heyoka's tolerance
        stepper.step()
        w, dw = complex(*stepper.state[:2]), complex(*stepper.state[2:4])
        z, v = form.z(w), dw / form.slope(w).conjugate()
        time, steps = time + stepper.state[4], steps + 1
    return steps / CYCLES, abs(SYSTEM.energy([z.real, z.imag, v.real, v.imag]) / energy - 1)


def main() -> None:
    one, ours = hy.expression(1.0), thiele()
    forms = {
        "Thiele-Burrau, g = 1": (ours, one),
        "Thiele-Burrau, g = 1/cosh b": (ours, 1 / hy.cosh(b)),
        "Thiele-Burrau, g = 1/√cosh b": (ours, hy.cosh(b) ** -0.5),
        "Thiele-Burrau, g = 1/√(1 + J)": (ours, (1 + ours.J) ** -0.5),
        "Thiele-Burrau, g = 1/√(100 + a'² + b'²)": (ours, (100 + da**2 + db**2) ** -0.5),
        "Birkhoff, g = 1": (birkhoff(), one),
        "Levi-Civita about the nearer star, g = 1": (levi_civita(), one),
    }
    starts = Cloud(ORBITS, 1, frozen=True).run(SYSTEM).end[:, STATE]
    print("| Form | Steps per cycle | Median energy error |\n|---|---|---|")
    for name, (form, g) in forms.items():
        stepper = integrator(form, g)
        steps, errors = np.transpose([follow(form, stepper, start) for start in starts])
        print(f"| {name} | {steps.mean():.0f} | {np.median(errors):.0e} |", flush=True)


if __name__ == "__main__":
    main()
