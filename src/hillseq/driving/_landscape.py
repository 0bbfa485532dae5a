"""Where the frozen system is chaotic, against the energy or round the cycle (Fig. 1)."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from hillseq.driving._experiment import Records
from hillseq.driving._lines import lines_of
from hillseq.driving._part import Part
from hillseq.ensemble import chaotic_share
from hillseq.plotting import draw_fractions, draw_lines
from hillseq.plotting.style import users_axes_or_ours


@dataclass(frozen=True, repr=False)
class Landscape(Part):
    """The result of `landscape`. Its `table` has a row for each surface, with its `theta` and `energy`.

    The `chaotic_fraction` is of all `size` orbits, of which some may have `ended_early`. Against θ the table
    also has the enclosed `volume` and the `density` of states. For two freedoms, `details["line"]` has the
    Lyapunov exponent of each start along a line of the section, and its `motion`.
    """

    def plot(self, axes: Any = None) -> Any:
        """Draw chaos along the line of the section, if there is one, and the chaotic fraction."""
        line = self.details.get("line")
        count = 1 + (line is not None) + ("density" in self.table)
        with users_axes_or_ours(axes, 1, count, (3.3 if count > 2 else 4.4, 3.7)) as panel:
            if line is not None:
                draw_lines(panel[0], line, self.attrs)
            draw_fractions(panel[line is not None :], self.table, self.attrs)
        return panel[0].get_figure(root=True)


def landscape_of(notes: dict[str, Any], records: Records) -> Landscape:
    """Reduce the records of an `energy_landscape` or a `phase_landscape`."""
    shares = [chaotic_share(records[f"surface {k}"]["stretching"]) for k in range(len(notes["surfaces"]))]
    table, attrs, details = pd.DataFrame(notes["surfaces"]).join(pd.DataFrame(shares)), notes["attrs"], {}
    table = table[list(dict.fromkeys(["theta", "energy", *shares[0], *table]))]
    if "lines" in notes:
        details["line"] = lines_of(notes, records, attrs["duration"])
        attrs = attrs | {"plane": notes["plane"], "level": notes["level"]}
    remarks = list(notes.get("remarks", ()))
    if lost := table.ended_early.sum():
        remarks.append(f"Of {table['size'].sum()} orbits, {lost} ended early, and do not count as chaotic.")
    return Landscape(table, attrs, details, remarks)
