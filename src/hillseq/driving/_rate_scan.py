"""The change of energy in a cycle against the rate of driving, forward and reversed (Secs. VII and VIII)."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from hillseq.core import Status
from hillseq.driving._experiment import Records
from hillseq.driving._part import RESAMPLES, Part, ended_early, estimate, resampling_weights, with_edges
from hillseq.driving._slow_limit import SlowLimit
from hillseq.driving._transport import Transport
from hillseq.errors import expect
from hillseq.estimators import cycle_gains
from hillseq.plotting import draw_limit, draw_rate_scan
from hillseq.plotting.style import users_axes_or_ours

_SLOWEST = 3  # rates, from which the law of the slow limit is judged
_COLUMNS = {
    "mean": "mean_gain",
    "square": "mean_square_gain",
    "range": "gain_range",
    "growth": "growth_per_cycle",
    "correlation": "cycle_correlation",
}


@dataclass(frozen=True, repr=False)
class RateScan(Part):
    """The result of `rate_scan`. Its `table` has a row for each `direction` and `rate`.

    `mean_gain`, `mean_square_gain` and the interquartile range `gain_range` are of the change of energy in
    the first cycle. With several cycles, `growth_per_cycle` is that of Var E in their later half, and
    `cycle_correlation` that of the changes in the first two. Of the `size` orbits, those that `escaped` or
    `failed` count only in the cycles that they complete.

    `details["laws"]` has the exponent of ⟨ΔE²⟩ against the rate over the three slowest rates, the factor by
    which it strays from that power law, and the forward less the reversed values at the slowest rate.
    """

    gains: dict[tuple[str, float], np.ndarray] = field(default_factory=dict)
    """Each start's change of energy in the first cycle, by direction and rate; NaN if it ended early."""

    def plot(
        self, axes: Any = None, transport: Transport | None = None, limit: SlowLimit | None = None
    ) -> Any:
        """Draw ⟨ΔE²⟩ and ⟨ΔE⟩ against the rate, with what a `transport` and a slow `limit` predict."""
        if transport is not None:
            expect(Transport, transport=transport)
        if limit is not None:
            expect(SlowLimit, limit=limit)
        with users_axes_or_ours(axes, 1, 2, (4.4, 3.5)) as panel:
            draw_rate_scan(panel, self.table, self.attrs, transport.attrs if transport else {})
            if limit is not None:
                draw_limit(panel, limit.table)
        return panel[0].get_figure(root=True)


def _laws(gains: dict[tuple[str, float], np.ndarray], rng: np.random.Generator) -> pd.DataFrame:
    """Compare rates and directions. They share their starts, so those are resampled once for all."""
    rates = sorted({rate for _, rate in gains})[:_SLOWEST]
    weights = resampling_weights(len(gains["forward", rates[0]]), rng)

    def mean(direction: str, rate: float, power: int) -> np.ndarray:
        own = gains[direction, rate]
        return weights @ np.nan_to_num(own) ** power / (weights @ np.isfinite(own))

    found = {
        f"forward less reversed {name}": mean("forward", rates[0], power) - mean("reversed", rates[0], power)
        for name, power in {"mean_gain": 1, "mean_square_gain": 2}.items()
    }
    if len(rates) > 1:
        x = np.log(rates) - np.log(rates).mean()
        y = np.log([mean("forward", rate, 2) + mean("reversed", rate, 2) for rate in rates])
        found["exponent"] = slope = x @ y / (x @ x)
        found["misfit factor"] = np.exp(np.ptp(y - np.outer(x, slope), axis=0))
    rows = [(name, *estimate(draws)) for name, draws in found.items()]
    return pd.DataFrame(rows, columns=["quantity", "value", "low", "high"])


def rate_scan_of(notes: dict[str, Any], records: Records) -> RateScan:
    """Reduce the records of a `scan_experiment`."""
    rng, rows, gains, remarks = np.random.default_rng(0), [], {}, []
    with np.errstate(all="ignore"):
        for direction, rate in notes["cases"]:
            E, status = (records[f"{direction} {rate!r}"][name] for name in ("E", "status"))
            gains[direction, rate] = own = E[:, 1] - E[:, 0]
            found = {_COLUMNS[name]: value for name, value in cycle_gains(E, 1, RESAMPLES, rng).items()}
            escaped, early = int(np.sum(status == Status.ESCAPED)), int(np.sum(status != Status.FINISHED))
            counts = {"size": len(own), "escaped": escaped, "failed": early - escaped}
            rows.append({"direction": direction, "rate": rate, **with_edges(**found), **counts})
            remarks += ended_early(f"{direction}, at the rate {rate:.3g}", status)
        return RateScan(pd.DataFrame(rows), notes["attrs"], {"laws": _laws(gains, rng)}, remarks, gains)
