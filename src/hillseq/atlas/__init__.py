"""Infinitely slow cycles of a Hamiltonian of two freedoms, from an atlas of its frozen orbits.

The orbits of one energy surface form a tree. Its branches are families of tori, and they meet in chaotic
seas and separatrices. An orbit's energy changes by its mean force, and Liouville's theorem then fixes the
flux through every link of the tree. That flux keeps the actions on a branch. At a fork it gives capture,
release, and the jump across a chain of resonance islands.
"""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.atlas._forecast import Forecast
else:
    __getattr__ = front_door(__name__, __file__)
