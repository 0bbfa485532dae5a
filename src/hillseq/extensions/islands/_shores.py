"""A map of the section that says which family of islands is nearest to each place, and how near."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hillseq.extensions.islands._unrolled import UnrolledSection

CELLS = 256
"""The number of cells of the map along x, and along the heading."""
NEAR = 0.5
"""The share of the sea's crossings that count as near an island. The rest are in the open sea."""


def cells_of(section: UnrolledSection, x: np.ndarray, px: np.ndarray) -> np.ndarray:
    """Return the map's cell for each crossing at (x, p_x). Cells are numbered along the heading first."""
    (left, right), heading = section.ends, section.heading(x, px)
    column, row = (
        np.clip(share * CELLS, 0, CELLS - 1).astype(int)
        for share in ((x - left) / (right - left), heading / (2 * np.pi) + 0.5)
    )
    return column * CELLS + row


@dataclass(frozen=True)
class Shores:
    """The sticky layers, or *shores*: the cells that trajectories visit while trapped at an island.

    Each array has an entry for every cell of the map.
    """

    family: np.ndarray  # of the nearest shore, counted from 1; 0 if there is none at all
    distance: np.ndarray  # to that shore, in cells
    crossings: np.ndarray  # of the sea

    @classmethod
    def of(cls, locked: Mapping[int, np.ndarray], crossings: np.ndarray) -> "Shores":
        """Map the sticky layers from each family's trapped crossings and the counts of all crossings."""
        from scipy.ndimage import distance_transform_edt  # figures do without it

        visits = np.zeros((max(locked, default=0) + 1, CELLS**2), int)
        for family, cells in locked.items():
            visits[family] = np.bincount(cells, minlength=CELLS**2)
        owner = np.tile(visits.argmax(axis=0).reshape(CELLS, CELLS), 3)  # the heading is an angle
        distance, nearest = distance_transform_edt(owner == 0, return_indices=True)
        middle = np.s_[:, CELLS:-CELLS]
        return cls(owner[tuple(nearest)][middle].ravel(), distance[middle].ravel(), crossings)

    def near(self, share: float = NEAR) -> np.ndarray:
        """Label the cells nearest to a sticky layer with its family, and the others with 0.

        The labelled cells hold this `share` of the sea's crossings.
        """
        reach = np.quantile(self.distance, share, weights=self.crossings, method="inverted_cdf")
        return np.where(self.distance <= reach, self.family, 0)
