"""One infinitely slow cycle of a Hamiltonian of one freedom, from its frozen contours alone.

An orbit keeps the area within its contour until it meets a separatrix. There it enters each growing region
in proportion to that growth (Kruskal, Neishtadt and Henrard).
"""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.separatrices._cycle import Outcome, slow_cycle
else:
    __getattr__ = front_door(__name__, __file__)
