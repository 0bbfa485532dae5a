"""The numbers that a finished figure shows, read back from its artists so that the two cannot disagree."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, StepPatch

from hillseq.store.arrow import from_numpy, repeated_text, table_of


def _series(axes: Axes) -> Iterator[tuple[Any, Any, Any]]:
    """Yield each artist of the axes with its (x, y) points and, if it is colour-mapped, their values."""
    for line in axes.lines:
        yield line, line.get_xydata(), None
    for patch in axes.patches:
        if isinstance(patch, Polygon | StepPatch):
            yield patch, patch.get_path().vertices, None
    for image in axes.images:
        values: np.ndarray = np.ma.asarray(image.get_array())
        left, right, bottom, top = image.get_extent()
        x = np.linspace(left, right, 2 * values.shape[1] + 1)[1::2]
        y = np.linspace(bottom, top, 2 * values.shape[0] + 1)[1::2]
        yield image, np.dstack(np.meshgrid(x, y)), values
    for item in axes.collections:
        if isinstance(item, QuadMesh):
            corners = np.asarray(item.get_coordinates())
            yield item, (corners[1:, 1:] + corners[:-1, :-1]) / 2, item.get_array()
        elif isinstance(item, PathCollection):
            yield item, item.get_offsets(), item.get_array()
        elif paths := item.get_paths():
            yield item, np.vstack([path.vertices for path in paths]), None


def plotted_numbers(figure: Figure) -> pa.Table:
    """Return what a figure shows, as rows of (panel, series, label, x, y, value) in single precision."""
    parts = []
    for panel, axes in enumerate((axes for axes in figure.axes if axes.get_label() != "<colorbar>"), 1):
        for series, (artist, points, values) in enumerate(_series(axes), 1):
            x, y = np.asarray(points, np.float32).reshape(-1, 2).T
            value = x * np.nan if values is None else np.ma.filled(values.astype(np.float32), np.nan).ravel()
            label = "" if (artist.get_label() or "_").startswith("_") else artist.get_label()
            places = {"panel": panel, "series": series}
            columns = {name: from_numpy(np.full(len(x), number)) for name, number in places.items()}
            columns["label"] = repeated_text(label, len(x))
            columns |= {
                name: from_numpy(a, ~np.isnan(a)) for name, a in [("x", x), ("y", y), ("value", value)]
            }
            parts.append(table_of(columns))
    return pa.concat_tables(parts)
